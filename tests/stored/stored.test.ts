// Each pair of files here is what a release stored and what it answered. Never change or remove one.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { openBackup, restoreBackup } from "../../server/backup/restore-backup.ts";
import { ApiClient, PASSWORD } from "../support/api-client.ts";
import { createTestDatabase } from "../support/run-fixtures.ts";
import { startService } from "../support/service.ts";

const backups = readdirSync(import.meta.dirname).filter((name) => name.endsWith(".backup"));

it.each(backups)("opens %s whole", async (name) => {
  const file = path.join(import.meta.dirname, name);
  const { madeAt, email, token, cookie, answers } = JSON.parse(
    readFileSync(file.replace(/backup$/, "json"), "utf8"),
  );
  // History thins out with age.
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(madeAt), shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const databaseUrl = await createTestDatabase();
  await restoreBackup(databaseUrl, await openBackup(file));
  const { anonymous, url } = await startService({
    DATABASE_URL: databaseUrl,
    INBETWEEN_PUBLIC_URL: "http://localhost:4600",
    INBETWEEN_RENDER_WORKERS: "0",
  });

  const api = anonymous.withToken(token);
  for (const [address, expected] of Object.entries(answers)) {
    const { json, bytes } = await api.send("GET", address);
    if (typeof expected === "string")
      expect(createHash("sha256").update(bytes).digest("hex"), address).toBe(expected);
    else expect(json, address).toMatchObject(expected);
  }
  expect((await new ApiClient(url, { cookie }).call("GET", "/session")).user.email).toBe(email);
  expect((await anonymous.call("POST", "/session", { email, password: PASSWORD })).user.email).toBe(
    email,
  );

  const key = Object.keys(answers).find((address) => /\/keys\/[^/]+$/.test(address));
  await api.call("PATCH", key, { time: 0.25 });
  const scene = Object.keys(answers).find((address) => address.endsWith("/files/hero.tscn"));
  expect((await api.send("GET", scene)).text).toContain("PackedFloat32Array(0, 0.25, 2, 3)");
});
