import { InputError } from "../../core/variant/input-error.ts";

/** Runs a command for which exit code 1 is an answer, as for `diff`. Trouble of any kind gives 2. */
export async function exitOnTrouble(command: () => Promise<void>): Promise<void> {
  try {
    await command();
  } catch (error) {
    console.error(isUsersTrouble(error) ? `inbetween: ${error.message}` : error);
    process.exitCode = 2;
  }
}

/** Bad input, a missing file or a full disk: the message says it all, and a stack would bury it. */
export function isUsersTrouble(error: unknown): error is Error {
  return error instanceof InputError || (error instanceof Error && "syscall" in error);
}

/** For such a command's `exitOverride`: commander would exit with 1, which there is an answer. */
export function exitOnUsageError({ exitCode }: { readonly exitCode: number }): never {
  process.exit(exitCode === 0 ? 0 : 2);
}
