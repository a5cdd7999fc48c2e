/** A place in a user's file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The user's input is at fault, and the message says how. Any other error is ours. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** Input that is wrong at a known place. The message reads `player.tscn:41:9: reason`. */
export class SourceError extends InputError {
  override readonly name: string = "SourceError";
  readonly location: SourceLocation;
  readonly reason: string;

  constructor(location: SourceLocation, reason: string) {
    super(`${location.file}:${location.line}:${location.column}: ${reason}`);
    this.location = location;
    this.reason = reason;
  }
}

/** The line and column of an offset into `text`. */
export function locate(file: string, text: string, offset: number): SourceLocation {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { file, line, column: offset - lineStart + 1 };
}
