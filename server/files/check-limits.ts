import { Problem } from "../http/problem.ts";
import { formatMegabytes, type Limits } from "../settings.ts";

export function checkKeyCount(count: number, { documentKeys }: Limits): void {
  if (count <= documentKeys) return;
  throw new Problem(
    413,
    `${count} keys are over a document's limit of ${documentKeys} (INBETWEEN_MAX_DOCUMENT_KEYS)`,
  );
}

export function checkScriptSize(path: string, size: number, { scriptBytes }: Limits): void {
  if (size <= scriptBytes) return;
  const limit = formatMegabytes(scriptBytes);
  throw new Problem(413, `${path} is over the limit of ${limit} (INBETWEEN_MAX_SCRIPT_MB)`);
}
