import { isUtf8 } from "node:buffer";
import { errorAt, InputError, type SourceFile } from "../diagnostics/finding.js";
import { readBytes } from "./files.js";

export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be";
  /** The length of the byte-order mark. */
  readonly mark: number;
}

export interface TextFile extends SourceFile {
  readonly encoding: Encoding;
}

export function detectEncoding(path: string, start: Buffer): Encoding {
  const hex = start.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)/.test(hex))
    throw new InputError(`${path} is UTF-32 or binary. Save it as UTF-8.`);
  if (/^(504b0304|d0cf11e0)/.test(hex))
    throw new InputError(`${path} is a workbook or an archive, not text. Save it as CSV or plain text.`);
  if (hex === "25504446") throw new InputError(`${path} is a PDF. Paste its text into a plain text file.`);
  if (hex.startsWith("1f8b")) throw new InputError(`${path} is compressed. Unpack it first.`);
  if (hex.startsWith("efbbbf")) return { name: "utf-8", mark: 3 };
  if (hex.startsWith("fffe")) return { name: "utf-16le", mark: 2 };
  if (hex.startsWith("feff")) return { name: "utf-16be", mark: 2 };
  // Without a mark, the zero half of an ASCII character gives UTF-16 away.
  if (start[1] === 0) return { name: "utf-16le", mark: 0 };
  return { name: start[0] === 0 ? "utf-16be" : "utf-8", mark: 0 };
}

/** Reads UTF-8 or UTF-16. Where only the ASCII matters, `legacy: "accept"` takes code pages too. */
export function readTextFile(path: string, limitInMegabytes: number, legacy: "accept" | "refuse"): TextFile {
  const bytes = readBytes(path, limitInMegabytes);
  const encoding = detectEncoding(path, bytes);
  const body = bytes.subarray(encoding.mark);
  if (encoding.name !== "utf-8") {
    if (body.length % 2 === 1) throw new InputError(`${path} is UTF-16 but ends in the middle of a character.`);
    const units = encoding.name === "utf-16be" ? Buffer.from(body).swap16() : body;
    return { path, encoding, text: units.toString("utf16le") };
  }
  if (isUtf8(body)) return { path, encoding, text: body.toString("utf8") };
  if (legacy === "accept") return { path, encoding, text: decodeLegacy(body) };
  const file = { path, text: body.toString("utf8") };
  const place = { file, offset: file.text.indexOf("\ufffd"), length: 1 };
  const message = "This character is in a legacy code page, which the file does not name. Save the file as UTF-8.";
  throw new InputError(`${path} is not UTF-8.`, [errorAt("encoding", place, message)]);
}

/** Windows-1252, as far as numbers need it: Latin-1, with the dashes and quotes that stand for signs and primes. */
export function decodeLegacy(bytes: Buffer): string {
  return bytes
    .toString("latin1")
    .replace(/[\x96\x97]/g, "-")
    .replace(/\x92/g, "'")
    .replace(/\x94/g, '"');
}

/** The inverse of reading, byte-order mark included. */
export function encodeText(text: string, { name, mark }: Encoding): Buffer {
  const marked = mark > 0 ? `\ufeff${text}` : text;
  if (name === "utf-8") return Buffer.from(marked, "utf8");
  const units = Buffer.from(marked, "utf16le");
  return name === "utf-16be" ? units.swap16() : units;
}
