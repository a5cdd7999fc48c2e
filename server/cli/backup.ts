import { Command } from "commander";
import { type DataOptions, dataOption, settingsWith } from "./data-option.ts";

export const backupCommand = new Command("backup")
  .description("write everything that the service holds to one file, while it runs or not")
  .argument("<file>", "the backup to write")
  .addOption(dataOption())
  .action(backUp);

export const restoreCommand = new Command("restore")
  .description("fill a new data folder or an empty database from a backup")
  .argument("<file>", "the backup to read")
  .addOption(dataOption())
  .action(restore);

async function backUp(file: string, options: DataOptions): Promise<void> {
  const { writeBackup } = await import("../backup/write-backup.ts");
  const { requireData, withDatabase } = await import("../database/reach-database.ts");
  const settings = await settingsWith(options);
  requireData(settings);
  const rows = await withDatabase(settings, (url) => writeBackup(url, file));
  console.log(`Wrote ${rows} rows to ${file}`);
}

async function restore(file: string, options: DataOptions): Promise<void> {
  const { openBackup, restoreBackup } = await import("../backup/restore-backup.ts");
  const { withDatabase } = await import("../database/reach-database.ts");
  const settings = await settingsWith(options);
  const backup = await openBackup(file);
  const rows = await withDatabase(settings, (url) => restoreBackup(url, backup));
  console.log(`Restored ${rows} rows from ${file}`);
}
