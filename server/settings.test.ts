import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readSettings } from "./settings.ts";

it("defaults to loopback and to the contract's limits", () => {
  expect(readSettings({ INBETWEEN_HOST: "", INBETWEEN_ADMIN_TOKEN: "" })).toMatchObject({
    host: "127.0.0.1",
    adminToken: undefined,
    limits: { uploadBytes: 256 * 2 ** 20, scriptBytes: 2 ** 20, documentKeys: 2_000_000 },
  });
});

it.each([
  ["INBETWEEN_MAX_UPLOAD_MB", "lots"],
  ["INBETWEEN_PORT", "70000"],
  ["INBETWEEN_PUBLIC_URL", "example.com"],
])("names %s when it is %s", (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(name);
});

it("has a row in docs/operations.md for each setting, and for no other", () => {
  const read = new Set();
  readSettings(new Proxy({}, { get: (_, name) => void read.add(name) }));
  read.delete("XDG_DATA_HOME");
  const page = readFileSync(new URL("../docs/operations.md", import.meta.url), "utf8");
  const documented = Array.from(page.matchAll(/^\| `([A-Z_]+)`/gm), (row) => row[1]);
  expect(documented.sort()).toEqual([...read].sort());
});
