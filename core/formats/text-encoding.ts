import { locate, SourceError } from "../variant/input-error.ts";

/** How a text file was saved, so that it can be saved that way again. */
export interface TextEncoding {
  readonly charset: "utf-8" | "utf-16le" | "utf-16be";
  readonly hasByteOrderMark: boolean;
  readonly lineEnd: "\n" | "\r\n" | "\r";
}

export const PLAIN_UTF8: TextEncoding = {
  charset: "utf-8",
  hasByteOrderMark: false,
  lineEnd: "\n",
};

const BYTE_ORDER_MARK = "\uFEFF";

/** Decodes a file. Line ends become "\n", unless the file mixes them: then they stay as they are. */
export function decodeText(
  file: string,
  bytes: Uint8Array,
): { text: string; encoding: TextEncoding } {
  const charset = detectCharset(bytes);
  const decoded = decodeStrictly(file, bytes, charset);
  const hasByteOrderMark = decoded.startsWith(BYTE_ORDER_MARK);
  const body = hasByteOrderMark ? decoded.slice(1) : decoded;
  const lineEnd = detectLineEnd(body);
  return {
    text: lineEnd === "\n" ? body : body.replaceAll(lineEnd, "\n"),
    encoding: { charset, hasByteOrderMark, lineEnd },
  };
}

export function encodeText(text: string, encoding: TextEncoding): Uint8Array {
  const body = encoding.lineEnd === "\n" ? text : text.replaceAll("\n", encoding.lineEnd);
  const whole = encoding.hasByteOrderMark ? BYTE_ORDER_MARK + body : body;
  if (encoding.charset === "utf-8") return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let i = 0; i < whole.length; i++) {
    view.setUint16(i * 2, whole.charCodeAt(i), encoding.charset === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}

/** The text as UTF-8 with no byte-order mark. UTF-8 is neither copied nor checked. */
export function asPlainUtf8(bytes: Uint8Array): Uint8Array {
  const charset = detectCharset(bytes);
  if (charset !== "utf-8")
    return new TextEncoder().encode(new TextDecoder(charset, { fatal: true }).decode(bytes));
  const mark = new TextEncoder().encode(BYTE_ORDER_MARK);
  return mark.every((byte, index) => bytes[index] === byte) ? bytes.subarray(mark.length) : bytes;
}

/** Without a byte-order mark, UTF-16 shows by the zero half of its first, ASCII, character. */
function detectCharset([first, second]: Uint8Array): TextEncoding["charset"] {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

function detectLineEnd(text: string): TextEncoding["lineEnd"] {
  if (!text.includes("\r")) return "\n";
  if (!text.includes("\n")) return "\r";
  return /(?<!\r)\n/.test(text) ? "\n" : "\r\n";
}

function decodeStrictly(file: string, bytes: Uint8Array, charset: string): string {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    // A legacy code page cannot be told from another, and a guess would garble names silently.
    const lossy = new TextDecoder(charset).decode(bytes);
    const offset = lossy.indexOf("\uFFFD");
    throw new SourceError(
      locate(file, lossy, offset),
      offset === lossy.length - 1
        ? "the file ends inside a character; it may be cut off"
        : `this is not ${charset.toUpperCase()} text; save the file as UTF-8`,
    );
  }
}
