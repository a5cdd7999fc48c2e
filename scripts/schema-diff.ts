// `prisma migrate diff` on the WebAssembly build of Prisma's engine: the native one is a download
// from outside the package registry.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import {
  bindMigrationAwareSqlAdapterFactory,
  ColumnTypeEnum,
  type SqlMigrationAwareDriverAdapterFactory,
} from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import pg from "pg";
import { PACKAGE_ROOT } from "../server/package-root.ts";

interface EngineGlue {
  readonly SchemaEngine: typeof SchemaEngine;
  __wbg_set_wasm(exports: object): void;
}

declare const WebAssembly: {
  instantiate(
    bytes: Uint8Array,
    imports: object,
  ): Promise<{ instance: { exports: { __wbindgen_start?: () => void } } }>;
};

const SCHEMA_FOLDER = path.join(PACKAGE_ROOT, "prisma/schema");
const ENGINE_PACKAGE = "@prisma/schema-engine-wasm";

/** The glue keeps views of the first instance's memory, so there can be no second. */
let loading: Promise<typeof SchemaEngine> | undefined;

/** The SQL that takes the database at `url` to prisma/schema, or undefined when they agree. */
export async function diffSchema(url: string): Promise<string | undefined> {
  const files = readdirSync(SCHEMA_FOLDER).map((name) => ({
    path: name,
    content: readFileSync(path.join(SCHEMA_FOLDER, name), "utf8"),
  }));
  const pool = new pg.Pool({ connectionString: url });
  try {
    loading ??= loadEngine();
    const engine = await (await loading).new(
      { datamodels: files.map((file) => [file.path, file.content]) },
      () => {},
      bindMigrationAwareSqlAdapterFactory(await catalogReader(pool)),
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? undefined : (stdout ?? undefined);
  } finally {
    await pool.end();
  }
}

async function loadEngine(): Promise<typeof SchemaEngine> {
  const glue: EngineGlue = await import(`${ENGINE_PACKAGE}/schema_engine_bg`);
  const folder = path.dirname(createRequire(import.meta.url).resolve(ENGINE_PACKAGE));
  const { instance } = await WebAssembly.instantiate(
    readFileSync(path.join(folder, "schema_engine_bg.wasm")),
    { "./schema_engine_bg.js": glue },
  );
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  glue.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start?.();
  return glue.SchemaEngine;
}

/** Prisma's adapter rejects the catalog's "char" type, so those columns pass through it as text. */
async function catalogReader(pool: pg.Pool): Promise<SqlMigrationAwareDriverAdapterFactory> {
  const charColumns = new WeakMap<object, number[]>();
  const query = pool.query.bind(pool);
  Object.assign(pool, {
    async query(config: pg.QueryConfig, values: unknown[]): Promise<pg.QueryResult> {
      const result = await query(config, values);
      const columns = result.fields.flatMap((field, index) =>
        field.dataTypeID === pg.types.builtins.CHAR ? [index] : [],
      );
      for (const index of columns) result.fields[index]!.dataTypeID = pg.types.builtins.TEXT;
      charColumns.set(result.rows, columns);
      return result;
    },
  });

  const factory = new PrismaPg(pool);
  const adapter = await factory.connect();
  const queryRaw = adapter.queryRaw.bind(adapter);
  adapter.queryRaw = async (statement) => {
    const result = await queryRaw(statement);
    for (const index of charColumns.get(result.rows) ?? []) {
      result.columnTypes[index] = ColumnTypeEnum.Character;
    }
    return result;
  };
  factory.connect = async () => adapter;
  return factory;
}
