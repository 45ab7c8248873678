import { realpathSync, watch } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { auditModel } from "../audit/audit.js";
import { groupBy, unique } from "../collections.js";
import { loadEach, loadModel, shippedIds, tablePath } from "../model/load.js";
import type { Model } from "../model/model.js";
import { applyPlan } from "../output/apply.js";
import { planOutput, type Plan } from "../output/plan.js";
import { TARGETS, type TargetName } from "../targets/index.js";
import { counted } from "../text/phrases.js";
import { Exit, reportError, say, showFindings, tell, type ExitStatus } from "./terminal.js";

interface Options {
  readonly out: string;
  readonly target: readonly TargetName[];
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly audit: boolean;
}

/** An editor may save in several steps. */
const SETTLE_MILLISECONDS = 100;

function passesAudit(models: readonly Model[]): boolean {
  const findings = models.flatMap((model) => auditModel(model).findings);
  const count = (severity: string): number => findings.filter((finding) => finding.severity === severity).length;
  if (count("error") === 0) {
    if (count("warning") > 0) tell(`The audit has ${counted(count("warning"), "warning")}; precess audit shows them.`);
    return true;
  }
  showFindings(
    process.stderr,
    findings.filter(({ severity, code }) => severity === "error" || code === "candidate"),
  );
  tell(
    `Nothing was generated: the audit found ${counted(count("error"), "error")}.`,
    "If a number was mistyped, correct it, or let precess audit --fix do so.",
    "If you changed it on purpose, update the checks in the table, or pass --no-audit.",
  );
  return false;
}

function reportStale({ writes, removals, foreign }: Plan, out: string): ExitStatus {
  const lines = [
    ...[...writes.keys()].map((path) => `stale: ${join(out, path)}`),
    ...removals.map((path) => `stale, and no longer generated: ${join(out, path)}`),
    ...foreign.map((path) => `stale, and not written by precess: ${join(out, path)}`),
  ];
  say(
    ...lines,
    lines.length > 0 ? "Run precess generate with the same arguments, without --check." : `${out} is up to date.`,
  );
  return lines.length > 0 ? Exit.findings : Exit.fine;
}

async function generate(names: readonly string[], { out, target, check, audit }: Options): Promise<ExitStatus> {
  // Started first, so that a printer with a thread of its own warms up during the audit.
  await Promise.all(target.map((name) => TARGETS[name]()));
  const loaded = loadEach(names, (name) => loadModel(name));
  const models = [...new Map(loaded.map((model) => [resolve(model.file.path), model])).values()];
  if (audit && !passesAudit(models)) return Exit.findings;
  const plan = await planOutput(models, out, target);
  if (check) return reportStale(plan, out);
  applyPlan(plan, out);
  tell(...plan.abandoned.map((path) => `${join(out, path)} is outdated, but was kept because it has been edited.`));
  say(
    ...plan.removals.map((path) => `removed ${join(out, path)}`),
    `Generated ${models.map(({ id }) => id).join(", ")} in ${out} (${target.join(", ")}): ${counted(plan.writes.size, "file")} changed.`,
  );
  return Exit.fine;
}

/** Watches folders rather than files, because many editors save by replacing the file. */
function watchTables(names: readonly string[], options: Options): void {
  const paths = loadEach(names, (name) => tablePath(name)).flatMap((path) => [resolve(path), realpathSync(path)]);
  let running: Promise<unknown> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const regenerate = (): void => {
    running = running
      .then(() => generate(names, options).catch(reportError))
      .then(() => say("Watching for changes; Ctrl-C stops."));
  };
  for (const [folder, files] of groupBy(unique(paths), dirname)) {
    watch(folder, (_, changed) => {
      if (changed !== null && !files.some((file) => basename(file) === changed)) return;
      clearTimeout(timer);
      timer = setTimeout(regenerate, SETTLE_MILLISECONDS);
    });
  }
  regenerate();
}

export async function run(given: readonly string[], options: Options): Promise<ExitStatus> {
  const names = given.length > 0 ? given : shippedIds();
  if (!options.watch) return generate(names, options);
  watchTables(names, options);
  return Exit.fine;
}
