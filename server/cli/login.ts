import { Command } from "commander";
import { exitOnTrouble, exitOnUsageError } from "./exit-on-trouble.ts";

interface LoginOptions {
  readonly token?: string;
  readonly json?: boolean;
}

export const loginCommand = new Command("login")
  .description("remember a server and your API token for push, pull and status")
  .argument("<url>", "the server, such as https://inbetween.example.com")
  .option("--token <token>", "without it, the token is asked for or read from standard input")
  .option("--json", "print JSON")
  .exitOverride(exitOnUsageError)
  .action((url: string, { token, json }: LoginOptions) =>
    exitOnTrouble(async () => {
      const { logIn } = await import("./folder-sync/credentials.ts");
      const { server, user } = await logIn(url, token);
      console.log(
        json ? JSON.stringify({ server, user }) : `Logged in to ${server} as ${user.name}`,
      );
    }),
  );
