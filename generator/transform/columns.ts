// Finds the position and proper motion among a catalogue's columns.
import { InputError } from "../diagnostics/finding.js";
import { quoted } from "../text/phrases.js";
import type { AngleUnit } from "./angles.js";

export interface ColumnOptions {
  readonly raColumn?: string;
  readonly decColumn?: string;
  readonly raUnit?: AngleUnit;
}

export interface Columns {
  readonly ra: { readonly index: number; readonly unit: AngleUnit };
  readonly dec: { readonly index: number; readonly unit: AngleUnit };
  /** For right ascension, then declination. */
  readonly motion: readonly { readonly index: number; readonly masPerUnit: number }[];
}

const DETAILS = "(j?20000?|icrs|d|deg|degrees?|h|hrs?|hours?|hms|dms)*$";
const RATE = "(j?2000|icrs)?((mas|arcsec)(per)?(a|y|yr|year)?)?$";

/** For each quantity, patterns in order of preference. */
const NAMES = {
  ra: [
    new RegExp(`^(ra|rightascension)${DETAILS}`),
    /^(ra|rightascension)rad(ians?)?$/,
    new RegExp(`^(alpha|α)${DETAILS}`),
  ],
  dec: [
    new RegExp(`^(dec?|decl|declination)${DETAILS}`),
    /^(dec?|declination)rad(ians?)?$/,
    new RegExp(`^(delta|δ)${DETAILS}`),
  ],
  pmRa: [new RegExp(`^(pm|mu)(ra|alpha)(cosdec?|star)?${RATE}`)],
  pmDec: [new RegExp(`^(pm|mu)(dec?|delta)${RATE}`)],
};

const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function matching(names: readonly string[], patterns: readonly RegExp[], chosen?: string): number[] {
  const tests =
    chosen === undefined
      ? patterns.map((pattern) => (name: string) => pattern.test(bare(name)))
      : [(name: string) => name.toLowerCase() === chosen.toLowerCase()];
  // "rad" is a radius or radians, not "ra" in degrees.
  const indices = [...names.keys()].filter((index) => chosen !== undefined || bare(names[index]!) !== "rad");
  return tests.map((test) => indices.filter((index) => test(names[index]!))).find((found) => found.length > 0) ?? [];
}

export function hasPosition(names: readonly string[], options: ColumnOptions): boolean {
  return (
    matching(names, NAMES.ra, options.raColumn).length > 0 && matching(names, NAMES.dec, options.decColumn).length > 0
  );
}

function unitIn(name: string): AngleUnit {
  if (/(^ra|ascension|alpha|2000|icrs)(h|hrs?|hours?|hms)(j?2000)?$|hours?$/.test(bare(name))) return "hours";
  return /rad(ians?)?$/.test(bare(name)) ? "radians" : "degrees";
}

/** `where` is the header's file and line. */
export function findColumns(where: string, names: readonly string[], options: ColumnOptions): Columns {
  const single = (found: readonly number[], advice: string): number | undefined => {
    if (found.length > 1)
      throw new InputError(
        `${where}: ${found.map((index) => quoted(names[index]!)).join(" and ")} could be the same quantity. ${advice}`,
      );
    return found[0];
  };
  const ra = single(matching(names, NAMES.ra, options.raColumn), "Choose one with --ra-column.")!;
  const dec = single(matching(names, NAMES.dec, options.decColumn), "Choose one with --dec-column.")!;
  if (ra === dec) throw new InputError(`${where}: right ascension and declination need a column each.`);
  if (bare(names[ra]!) === "rah" && names.some((name) => bare(name) === "ram")) {
    throw new InputError(`${where}: hours, minutes and seconds are in separate columns. Join them, as in 02:31:49.1.`);
  }
  const motion = [NAMES.pmRa, NAMES.pmDec].flatMap(
    (patterns) => single(matching(names, patterns), "Rename one.") ?? [],
  );
  if (motion.length === 1)
    throw new InputError(
      `${where}: ${quoted(names[motion[0]!]!)} is only half of a proper motion. Name the two columns pmra and pmdec.`,
    );
  return {
    ra: { index: ra, unit: options.raUnit ?? unitIn(names[ra]!) },
    dec: { index: dec, unit: unitIn(names[dec]!) === "radians" ? "radians" : "degrees" },
    motion: motion.map((index) => ({ index, masPerUnit: bare(names[index]!).includes("arcsec") ? 1000 : 1 })),
  };
}
