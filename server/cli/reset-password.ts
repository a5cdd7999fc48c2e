import { Command } from "commander";
import { InputError } from "../../core/variant/input-error.ts";
import { type DataOptions, dataOption, settingsWith } from "./data-option.ts";

export const resetPasswordCommand = new Command("reset-password")
  .description("print a link with which someone chooses a new password")
  .argument("<email>", "the address of their account")
  .addOption(dataOption())
  .action(printResetLink);

async function printResetLink(email: string, options: DataOptions): Promise<void> {
  const { createPasswordReset } = await import("../accounts/password-resets.ts");
  const { createDatabase } = await import("../database/database.ts");
  const { migrate } = await import("../database/migrate.ts");
  const { createPool } = await import("../database/pool.ts");
  const { requireData, withDatabase } = await import("../database/reach-database.ts");
  const { createLog } = await import("../log.ts");
  const settings = await settingsWith(options);
  const baseUrl = settings.publicUrl ?? `http://localhost:${settings.port}`;
  requireData(settings);
  const reset = await withDatabase(settings, async (url) => {
    await migrate(url);
    const pool = createPool(url, createLog(settings));
    const address = email.trim().toLowerCase();
    return createPasswordReset(createDatabase(pool), address, baseUrl).finally(() => pool.end());
  });
  if (!reset) throw new InputError(`no account has the address ${email}`);
  console.log(reset.url);
}
