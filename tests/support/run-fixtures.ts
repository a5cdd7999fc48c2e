import { randomUUID } from "node:crypto";
import pg from "pg";
import { inject } from "vitest";

declare module "vitest" {
  interface ProvidedContext {
    fixturesUrl: string;
  }
}

/** The folder of a client that was built from the sources during this run. */
export function builtClient(): Promise<string> {
  return fixture("client");
}

/** The URL of a new, empty database on the run's Postgres. */
export async function createTestDatabase(): Promise<string> {
  const url = new URL(await fixture("postgres"));
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const client = new pg.Client(url.href);
  await client.connect();
  try {
    await client.query(`create database ${name}`);
  } finally {
    await client.end();
  }
  url.pathname = name;
  return url.href;
}

async function fixture(name: "client" | "postgres"): Promise<string> {
  const response = await fetch(`${inject("fixturesUrl")}/${name}`);
  const text = await response.text();
  if (!response.ok) throw new Error(`could not make the ${name} fixture: ${text}`);
  return text;
}
