import { InputError } from "./input-error.ts";

/** The limits that a caller of the core chooses. */
export type LimitName = "unpackedBytes" | "archiveFiles" | "evaluationFrames" | "evaluationValues";

/** Input that is past a limit, which its caller may know how to raise. */
export class LimitError extends InputError {
  override readonly name: string = "LimitError";
  readonly limit: LimitName;

  constructor(limit: LimitName, message: string) {
    super(message);
    this.limit = limit;
  }
}
