// From models to the units that targets print.
import { basename } from "node:path";
import { groupBy } from "../collections.js";
import { InputError } from "../diagnostics/finding.js";
import { goldenDates } from "../exact/dates.js";
import { goldenValues } from "../exact/golden.js";
import { isShipped } from "../model/load.js";
import type { Model } from "../model/model.js";
import { datesProgram } from "../program/dates.js";
import { lower } from "../program/lower.js";
import { publicRoutines } from "../program/routine.js";
import { segmentTables } from "../program/segments.js";
import { batchName, functionName } from "../targets/c/dialect.js";
import type { Unit } from "../targets/target.js";
import { isNumeral, positional } from "../text/numeral.js";
import { digest, MARKER } from "./manifest.js";

export const SHARED_PREAMBLE = [MARKER, "Any run of `precess generate` remakes it."];

function shellWord(word: string): string {
  return /^\w[\w.-]*$/.test(word) ? word : `'./${word.replaceAll("'", `'\\''`)}'`;
}

/** A hash of the table's content, whatever its encoding, layout, comments and spelling of numbers. */
function contentHash({ table }: Model): string {
  const canonical = (_: string, value: unknown): unknown =>
    isNumeral(value)
      ? positional(value.text)
          .replace(/(\.\d*?)0+$/, "$1")
          .replace(/\.$/, "")
      : value;
  return digest(JSON.stringify(table, canonical));
}

/** The first two lines hold no text of the user's: Python would look for an encoding there. */
function preamble(model: Model): string[] {
  const { id, file } = model;
  const name = basename(file.path);
  return [
    MARKER,
    `Table SHA-256: ${contentHash(model)}`,
    `Table: ${name}`,
    `Remake it with: precess generate ${isShipped(file.path) ? id : shellWord(name)}`,
  ];
}

export function modelUnit(model: Model): Unit {
  return { golden: goldenValues(model), program: lower(model, segmentTables(model)), preamble: preamble(model) };
}

export function datesUnit(): Unit {
  return { program: datesProgram(), golden: goldenDates(), preamble: SHARED_PREAMBLE };
}

export function ensureDistinctIds(models: readonly Model[]): void {
  for (const [id, sharing] of groupBy(models, (model) => model.id)) {
    if (sharing.length > 1)
      throw new InputError(
        `${sharing.map(({ file }) => file.path).join(" and ")} have the same id, ${id}. Give each its own.`,
      );
  }
}

/** The id `a` with a series `b_c` spells the same C function as `a_b` with `c`. */
export function ensureDistinctSymbols(units: readonly Unit[]): void {
  const owners = new Map<string, string>();
  for (const { program } of units) {
    for (const symbol of [
      ...publicRoutines(program).map((routine) => functionName(program, routine)),
      ...program.batches.map((batch) => batchName(program, batch)),
    ]) {
      if (owners.has(symbol))
        throw new InputError(
          `${owners.get(symbol)} and ${program.name} would both define the C function ${symbol}. Change an id.`,
        );
      owners.set(symbol, program.name);
    }
  }
}

/** The golden values alone, for ports that precess does not print. */
export function goldenFile({ golden, preamble }: Unit): string {
  const suites = golden.map(({ function: name, first, cases }) => {
    const rows = cases.map((one) => `      ${JSON.stringify(one)}`);
    return `    {"function": "${name}", "first": ${first}, "cases": [\n${rows.join(",\n")}\n    ]}`;
  });
  return `{\n  "comment": ${JSON.stringify(preamble)},\n  "suites": [\n${suites.join(",\n")}\n  ]\n}\n`;
}
