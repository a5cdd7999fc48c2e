import { type Logger, pino } from "pino";
import type { Settings } from "./settings.ts";

/** Our own secrets, and whatever a URL carries as a token. */
const SECRETS = /ibw_[\w-]+|(?<=[?&]token=|\/share\/)[^&\s"\\]+/g;

/** JSON lines on standard error. Each line is scrubbed, since libraries log URLs as well. */
export function createLog(settings: Settings): Logger {
  const streamWrite = (line: string): string => line.replace(SECRETS, "[secret]");
  return pino(
    {
      level: settings.logLevel,
      hooks: { streamWrite },
      serializers: {
        req: ({ method, url, ip }) => ({ method, path: url.split("?")[0], ip }),
        res: ({ statusCode }) => ({ status: statusCode }),
        // A database error carries its client, and the password with it.
        err: ({ name, message, code, stack }) => ({ name, message, code, stack }),
      },
    },
    process.stderr,
  );
}
