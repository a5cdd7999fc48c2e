import { LimitError, type LimitName } from "../core/variant/limit-error.ts";

const SETTINGS: Record<LimitName, string> = {
  unpackedBytes: "INBETWEEN_MAX_UNPACKED_MB",
  archiveFiles: "INBETWEEN_MAX_ARCHIVE_FILES",
  evaluationFrames: "INBETWEEN_MAX_EVALUATION_FRAMES",
  evaluationValues: "INBETWEEN_MAX_EVALUATION_VALUES",
};

/** The error's message, and the setting behind it if it is about a limit. */
export function messageWithSetting(error: Error): string {
  return error instanceof LimitError
    ? `${error.message} (${SETTINGS[error.limit]})`
    : error.message;
}
