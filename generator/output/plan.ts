// Decides what a run of `generate` would change in the output folder, without changing it.
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { unique } from "../collections.js";
import { InputError } from "../diagnostics/finding.js";
import { isShipped, shippedIds } from "../model/load.js";
import type { Model } from "../model/model.js";
import { TARGETS, type TargetName } from "../targets/index.js";
import type { Files, Unit } from "../targets/target.js";
import { asInputError } from "../text/files.js";
import { digest, MANIFEST, MARKER, printManifest, readManifest, type ManifestEntry } from "./manifest.js";
import {
  datesUnit,
  ensureDistinctIds,
  ensureDistinctSymbols,
  goldenFile,
  modelUnit,
  SHARED_PREAMBLE,
} from "./units.js";

export interface Plan {
  /** New or changed files, by path under the folder. */
  readonly writes: ReadonlyMap<string, string>;
  readonly removals: readonly string[];
  /** Outdated files that somebody has changed since. They are left alone. */
  readonly abandoned: readonly string[];
  /** Files that are in the way, and that precess did not write. */
  readonly foreign: readonly string[];
}

interface Module {
  readonly unit: Unit;
  readonly table: string | undefined;
  /** For each target. */
  readonly files: readonly (Files | Promise<Files>)[];
}

const GOLDEN = "golden";

function tableReference(folder: string, path: string): string {
  return isShipped(path)
    ? basename(path, ".yaml")
    : `./${relative(folder, path).replaceAll(sep, "/")}`.replace(/^\.\/\.\./, "..");
}

function tableExists(folder: string, table: string): boolean {
  return table.startsWith(".") ? existsSync(resolve(folder, table)) : shippedIds().includes(table);
}

/** The text at a path; undefined if nothing is there, and null if it is not an ordinary file. */
function currentText(path: string): string | null | undefined {
  try {
    const status = lstatSync(path, { throwIfNoEntry: false });
    return status && (status.isFile() ? readFileSync(path, "utf8") : null);
  } catch (error) {
    throw asInputError(error, `read ${path}`);
  }
}

export async function planOutput(
  models: readonly Model[],
  folder: string,
  targets: readonly TargetName[],
): Promise<Plan> {
  ensureDistinctIds(models);
  const printers = await Promise.all(targets.map((target) => TARGETS[target]()));
  const print = (unit: Unit, table?: string): Module => ({
    unit,
    table,
    files: printers.map((printer) => printer.files(unit)),
  });
  const modules = [
    ...models.map((model) => print(modelUnit(model), tableReference(folder, model.file.path))),
    print(datesUnit()),
  ];
  ensureDistinctSymbols(modules.map(({ unit }) => unit));

  // A run replaces what came from its own tables, or from tables that are gone. The rest of the folder stays.
  const previous = readManifest(folder);
  const superseded = ({ target, module, table }: ManifestEntry): boolean =>
    [GOLDEN, ...targets].includes(target) &&
    (table === undefined ||
      !tableExists(folder, table) ||
      modules.some((one) => one.table === table || one.unit.program.name === module));
  const manifest = new Map([...previous].filter(([, entry]) => !superseded(entry)));
  const wanted = new Map<string, string>();
  const add = (files: Files, entry: Omit<ManifestEntry, "sha256">): void => {
    for (const [name, text] of Object.entries(files)) {
      wanted.set(`${entry.target}/${name}`, text);
      manifest.set(`${entry.target}/${name}`, { ...entry, sha256: digest(text) });
    }
  };

  for (const { unit, table } of modules)
    add({ [`${unit.program.name}.json`]: goldenFile(unit) }, { target: GOLDEN, module: unit.program.name, table });
  for (const [index, target] of targets.entries()) {
    for (const { unit, table, files } of modules)
      add(await files[index]!, { target, module: unit.program.name, table });
    const names = unique(
      [...manifest.values()].flatMap((entry) => (entry.target === target && entry.module) || []),
    ).sort();
    add(printers[index]!.packaging(names, SHARED_PREAMBLE), { target });
  }
  wanted.set(MANIFEST, printManifest(manifest));

  const plan = {
    writes: new Map<string, string>(),
    removals: [] as string[],
    abandoned: [] as string[],
    foreign: [] as string[],
  };
  for (const [path, text] of wanted) {
    const current = currentText(join(folder, path));
    if (current === null || (current !== undefined && !current.slice(0, 200).includes(MARKER))) plan.foreign.push(path);
    else if (current?.replaceAll("\r\n", "\n") !== text) plan.writes.set(path, text);
  }
  for (const [path, { sha256 }] of previous) {
    const current = manifest.has(path) ? undefined : currentText(join(folder, path));
    if (current !== undefined)
      (current?.includes(MARKER) && digest(current) === sha256 ? plan.removals : plan.abandoned).push(path);
  }
  return plan;
}

export function ensureNothingInTheWay({ foreign }: Plan, folder: string): void {
  if (foreign.length === 0) return;
  const paths = foreign.map((path) => `  ${join(folder, path)}`).join("\n");
  throw new InputError(
    `Nothing was written, because precess did not write these and will not overwrite them:\n${paths}\nMove them away, or choose another --out.`,
  );
}
