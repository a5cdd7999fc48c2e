import { Option } from "commander";
import type { Settings } from "../settings.ts";

export interface DataOptions {
  readonly data?: string;
}

export function dataOption(): Option {
  return new Option("--data <folder>", "the folder of the database, when there is no DATABASE_URL");
}

export async function settingsWith({ data }: DataOptions): Promise<Settings> {
  const { readSettings } = await import("../settings.ts");
  return readSettings({ ...process.env, INBETWEEN_DATA: data ?? process.env.INBETWEEN_DATA });
}
