// A streaming CSV reader that keeps each cell's bytes, quotes and all, and each row's line. CSV libraries hand
// back parsed values, from which a cell cannot be written again as it was.
//
// Text here is "raw": one character for each byte of the file, so that any code page passes through unharmed.
import { isUtf8 } from "node:buffer";
import { InputError } from "../diagnostics/finding.js";
import { decodeLegacy, detectEncoding } from "./encoding.js";

const CSV_LIMITS = { rowBytes: 2 ** 20, linesBeforeHeader: 1000 };
const DELIMITERS = [",", ";", "\t", "|"];

export interface Row {
  readonly line: number;
  readonly cells: string[];
}

export interface Header extends Row {
  readonly delimiter: string;
  readonly names: readonly string[];
  /** Titles and comments above the header. */
  readonly preamble: readonly string[];
}

/** What a raw cell says, without quotes or padding. */
export function cellText(raw: string): string {
  const bytes = /[\x80-\xff]/.test(raw) ? Buffer.from(raw, "latin1") : undefined;
  const text = (bytes ? (isUtf8(bytes) ? bytes.toString() : decodeLegacy(bytes)) : raw).trim();
  return text.length > 1 && text.startsWith('"') && text.endsWith('"')
    ? text.slice(1, -1).replaceAll('""', '"').trim()
    : text;
}

/** UTF-16 is turned into UTF-8, and a byte-order mark is dropped. */
async function* rawText(path: string, bytes: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<string> {
  let start = Buffer.alloc(0);
  let decode: ((chunk: Buffer) => string) | undefined;
  for await (const chunk of bytes) {
    if (decode) yield decode(chunk);
    else if ((start = Buffer.concat([start, chunk])).length >= 4) {
      const { name, mark } = detectEncoding(path, start);
      const decoder = new TextDecoder(name);
      decode = (part) =>
        (name === "utf-8" ? part : Buffer.from(decoder.decode(part, { stream: true }))).toString("latin1");
      yield decode(start.subarray(mark));
    }
  }
  if (!decode) yield start.toString("latin1");
}

function tooLong(path: string, line: number): InputError {
  return new InputError(
    `${path}:${line}: the row is past the limit of 1 MB. Is a quote left open, or is this not CSV?`,
  );
}

/** Batches of lines. */
async function* linesOf(path: string, text: AsyncIterable<string>): AsyncGenerator<string[]> {
  let [rest, count] = ["", 0];
  for await (const chunk of text) {
    // A CR at the very end may be half of a CRLF.
    const lines = (rest + chunk).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop()!;
    count += lines.length;
    yield lines;
    if (rest.length > CSV_LIMITS.rowBytes) throw tooLong(path, count + 1);
  }
  if (rest !== "") yield [rest.replace(/\r$/, "")];
}

/** Adds a line's cells to a row. `open` says that the last cell is inside quotes; so does the result. */
function splitInto(cells: string[], line: string, delimiter: string, open: boolean): boolean {
  let [inside, wasQuoted, start] = [open, open, 0];
  let carried = open ? `${cells.pop()}\n` : "";
  for (let at = 0; at < line.length; at++) {
    // A quote in the middle of a bare cell is an ordinary character, as in 12°34'56".
    if (line[at] === '"' && (wasQuoted || line.slice(start, at).trim() === "")) [inside, wasQuoted] = [!inside, true];
    else if (line[at] === delimiter && !inside) {
      cells.push(carried + line.slice(start, at));
      [carried, wasQuoted, start] = ["", false, at + 1];
    }
  }
  cells.push(carried + line.slice(start));
  return inside;
}

function headerIn(
  line: string,
  isHeader: (names: readonly string[]) => boolean,
): Pick<Header, "cells" | "delimiter" | "names"> | undefined {
  for (const delimiter of DELIMITERS) {
    const cells: string[] = [];
    if (!splitInto(cells, line, delimiter, false) && isHeader(cells.map(cellText)))
      return { cells, delimiter, names: cells.map(cellText) };
  }
  return undefined;
}

/**
 * The header is the first line that `isHeader` accepts under any delimiter; `wanted` describes it for the error.
 * Rows whose cells are all empty are left out.
 */
export async function* readCsv(
  path: string,
  bytes: AsyncIterable<Buffer> | Iterable<Buffer>,
  isHeader: (names: readonly string[]) => boolean,
  wanted: string,
): AsyncGenerator<{ header: Header; rows: Row[] }> {
  const preamble: string[] = [];
  let header: Header | undefined;
  let unfinished: { row: Row; bytes: number } | undefined;
  let line = 0;
  const noHeader = (): InputError =>
    new InputError(line === 0 ? `${path} is empty.` : `${path} has no header line with ${wanted}`);

  for await (const lines of linesOf(path, rawText(path, bytes))) {
    const rows: Row[] = [];
    for (const text of lines) {
      line++;
      if (!header) {
        const found = /^# /.test(text) && /\w \w+ \w/.test(text) ? undefined : headerIn(text, isHeader);
        if (found) header = { ...found, line, preamble };
        else if (line > CSV_LIMITS.linesBeforeHeader) throw noHeader();
        else if (/[^\s,;|]/.test(text)) preamble.push(text);
      } else if (unfinished || text.includes('"')) {
        const row = unfinished?.row ?? { line, cells: [] };
        const size = (unfinished?.bytes ?? 0) + text.length + 1;
        if (size > CSV_LIMITS.rowBytes) throw tooLong(path, row.line);
        unfinished = splitInto(row.cells, text, header.delimiter, unfinished !== undefined)
          ? { row, bytes: size }
          : undefined;
        if (!unfinished && row.cells.some((cell) => cellText(cell) !== "")) rows.push(row);
      } else if (/[^\s,;|\x1a]/.test(text)) rows.push({ line, cells: text.split(header.delimiter) }); // eslint-disable-line no-control-regex -- DOS ends a file with Ctrl-Z
    }
    if (header) yield { header, rows };
  }
  if (!header) throw noHeader();
  if (unfinished) throw new InputError(`${path}:${unfinished.row.line}: a quote opens in this row and never closes.`);
}
