// `npm run bench -- NAME [--json]` runs the file of that name in this folder.
import { readdirSync } from "node:fs";

/** What a benchmark file exports as `run`. It may print as it goes; its figures are printed last. */
export type Benchmark = () => Promise<Record<string, number | string | boolean>>;

const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".ts") && file !== "main.ts")
  .map((file) => file.slice(0, -".ts".length));
const name = process.argv.slice(2).find((argument) => !argument.startsWith("--"));

if (name === undefined || !names.includes(name)) {
  console.error(`Usage: npm run bench -- <${names.join("|")}> [--json]`);
  process.exit(2);
}

const { run }: { run: Benchmark } = await import(`./${name}.ts`);
const figures = await run();
if (process.argv.includes("--json")) console.log(JSON.stringify(figures));
else console.table(figures);
