import { homedir } from "node:os";
import path from "node:path";
import { z } from "zod";
import { InputError } from "../core/variant/input-error.ts";
import { PACKAGE_ROOT } from "./package-root.ts";
import { LOOPBACK } from "./ports.ts";

export type Environment = Readonly<Record<string, string | undefined>>;
export type Settings = ReturnType<typeof readSettings>;
export type Limits = Settings["limits"];

const MEGABYTE = 2 ** 20;

const whole = z.coerce.number("expected a number").int("expected a whole number");
const count = whole.positive();
const amount = z.coerce.number("expected a number").positive();
const megabytes = amount.transform((size) => Math.ceil(size * MEGABYTE));
const location = z.string().transform((file) => path.resolve(file));
const origin = z.url({ protocol: /^https?$/ }).transform((url) => new URL(url).origin);
const redisUrl = z.url({ protocol: /^rediss?$/, error: "expected a redis:// or rediss:// URL" });
const proxy = z.union(
  [z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6(), z.enum(["loopback", "uniquelocal"])],
  "expected addresses, ranges, loopback or uniquelocal, with commas between",
);
const proxies = z
  .string()
  .transform((list) => list.split(/\s*,\s*/))
  .pipe(z.array(proxy));
const range = z.union([z.cidrv4(), z.cidrv6()], "expected ranges such as 10.1.0.0/16, with commas");
const ranges = z
  .string()
  .transform((list) => list.trim().split(/\s*,\s*/))
  .pipe(z.array(range));
const logLevel = z.enum(["silent", "error", "warn", "info", "debug"]);

/** Every setting and limit, from environment variables. docs/operations.md explains each. */
export function readSettings(environment: Environment) {
  function read<T>(name: string, schema: z.ZodType<T>): T {
    const result = schema.safeParse(environment[name] || undefined);
    if (!result.success) throw new InputError(`${name}: ${result.error.issues[0]?.message}`);
    return result.data;
  }
  const dataHome = environment.XDG_DATA_HOME || path.join(homedir(), ".local/share");
  const builtClient = path.join(PACKAGE_ROOT, "dist/client");

  return {
    host: read("INBETWEEN_HOST", z.string().default(LOOPBACK)),
    port: read("INBETWEEN_PORT", whole.min(0).max(65535).default(4600)),
    publicUrl: read("INBETWEEN_PUBLIC_URL", origin.optional()),
    dataFolder: read("INBETWEEN_DATA", location.default(path.join(dataHome, "inbetween"))),
    databaseUrl: read("DATABASE_URL", z.string().optional()),
    databaseTimeoutSeconds: read("INBETWEEN_DATABASE_TIMEOUT_SECONDS", amount.default(60)),
    redisUrl: read("REDIS_URL", redisUrl.optional()),
    trustedProxies: read("INBETWEEN_TRUSTED_PROXIES", proxies.optional()),
    adminToken: read("INBETWEEN_ADMIN_TOKEN", z.string().trim().optional()),
    logLevel: read("INBETWEEN_LOG_LEVEL", logLevel.default("warn")),
    clientFolder: read("INBETWEEN_CLIENT_FOLDER", location.default(builtClient)),
    roomIdleSeconds: read("INBETWEEN_ROOM_IDLE_SECONDS", amount.default(30)),
    compactAfterUpdates: read("INBETWEEN_COMPACT_AFTER_UPDATES", count.default(1000)),
    drainSeconds: read("INBETWEEN_DRAIN_SECONDS", amount.default(20)),
    chromePath: read("INBETWEEN_CHROME", location.optional()),
    previewWorkers: read("INBETWEEN_PREVIEW_WORKERS", count.default(3)),
    renderWorkers: read("INBETWEEN_RENDER_WORKERS", whole.min(0).default(1)),
    renderTtlHours: read("INBETWEEN_RENDER_TTL_HOURS", amount.default(168)),
    webhookAllowedRanges: read("INBETWEEN_WEBHOOK_ALLOW", ranges.default([])),
    webhookAttempts: read("INBETWEEN_WEBHOOK_ATTEMPTS", count.default(18)),
    limits: {
      uploadBytes: read("INBETWEEN_MAX_UPLOAD_MB", megabytes.prefault(256)),
      unpackedBytes: read("INBETWEEN_MAX_UNPACKED_MB", megabytes.prefault(1024)),
      messageBytes: read("INBETWEEN_MAX_MESSAGE_MB", megabytes.prefault(32)),
      scriptBytes: read("INBETWEEN_MAX_SCRIPT_MB", megabytes.prefault(1)),
      archiveFiles: read("INBETWEEN_MAX_ARCHIVE_FILES", count.default(50_000)),
      importHeapMegabytes: read("INBETWEEN_MAX_IMPORT_HEAP_MB", count.default(2048)),
      webhooks: read("INBETWEEN_MAX_WEBHOOKS", count.default(20)),
      batchRequests: read("INBETWEEN_MAX_BATCH_REQUESTS", count.default(1000)),
      documentKeys: read("INBETWEEN_MAX_DOCUMENT_KEYS", count.default(2_000_000)),
      documentBytes: read("INBETWEEN_MAX_DOCUMENT_MB", megabytes.prefault(200)),
      messageItems: read("INBETWEEN_MAX_MESSAGE_ITEMS", count.default(1_000_000)),
      backlogBytes: read("INBETWEEN_MAX_BACKLOG_MB", megabytes.prefault(16)),
      requestsPerMinute: read("INBETWEEN_MAX_REQUESTS_PER_MINUTE", count.default(30_000)),
      signInsPerMinute: read("INBETWEEN_MAX_SIGN_INS_PER_MINUTE", count.default(20)),
      evaluationFrames: read("INBETWEEN_MAX_EVALUATION_FRAMES", count.default(100_000)),
      evaluationValues: read("INBETWEEN_MAX_EVALUATION_VALUES", count.default(5_000_000)),
      callMilliseconds: read("INBETWEEN_MAX_CALL_MS", count.default(100)),
      isolateMegabytes: read("INBETWEEN_MAX_ISOLATE_MB", whole.min(8).default(64)),
      logEntries: read("INBETWEEN_MAX_LOG_ENTRIES", count.default(1000)),
      previewSeconds: read("INBETWEEN_MAX_PREVIEW_SECONDS", amount.default(120)),
      previewProcessBytes: read("INBETWEEN_MAX_PREVIEW_PROCESS_MB", megabytes.prefault(1024)),
      previewsPerProcess: read("INBETWEEN_MAX_PREVIEWS_PER_PROCESS", count.default(1000)),
      renderWidth: read("INBETWEEN_MAX_RENDER_WIDTH", count.default(3840)),
      renderHeight: read("INBETWEEN_MAX_RENDER_HEIGHT", count.default(2160)),
      renderFrames: read("INBETWEEN_MAX_RENDER_FRAMES", count.default(3600)),
      pendingRenders: read("INBETWEEN_MAX_PENDING_RENDERS", count.default(200)),
    },
  } as const;
}

export function formatMegabytes(bytes: number): string {
  return `${Number((bytes / MEGABYTE).toPrecision(3))} MB`;
}
