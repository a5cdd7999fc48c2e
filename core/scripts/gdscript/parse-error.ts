import { type Diagnostic, diagnostic, type Position } from "../manifest.ts";

export class ParseError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(position: Position, message: string) {
    super(message);
    this.diagnostic = diagnostic(position, message);
  }
}
