import { InputError } from "../variant/input-error.ts";

/** What an operation names is not in the document: a colleague may just have deleted it. */
export class NotFoundError extends InputError {
  override readonly name: string = "NotFoundError";
}

/** An operation would give two things the same name. */
export class NameTakenError extends InputError {
  override readonly name: string = "NameTakenError";
}
