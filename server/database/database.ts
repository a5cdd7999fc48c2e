import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { Prisma, PrismaClient } from "./generated/client.ts";

export type Database = PrismaClient;
/** The database, or a transaction on it. */
export type Queries = Prisma.TransactionClient;

export function createDatabase(pool: pg.Pool): Database {
  return new PrismaClient({
    adapter: new PrismaPg(pool),
    // The defaults, of a few seconds, would fail a large upload on a busy machine.
    transactionOptions: { maxWait: 60_000, timeout: 300_000 },
  });
}

/** Node's codes for a lost connection, then Postgres's for shutting down, then Prisma's for both. */
const OUTAGE_CODES =
  /^(ECONN(REFUSED|RESET)|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|57P0[123]|53300|P100[128]|P1017|P2037)$/;
/** Those that come with no code. */
const OUTAGE_MESSAGES =
  /Connection terminated|Code: `57P0|is not queryable|when trying to connect|Postgres was silent/;

/** Whether a query failed because Postgres is away, and so may work later. */
export function isOutage({ code = "", message }: Error & { code?: string }): boolean {
  return OUTAGE_CODES.test(code) || OUTAGE_MESSAGES.test(message);
}

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2002";
}

/** Whether a write found its row, or a row that it refers to, deleted. */
export function isMissingRow(error: unknown): boolean {
  return (
    error instanceof Prisma.PrismaClientKnownRequestError && ["P2003", "P2025"].includes(error.code)
  );
}
