// precess as somebody else installs it.
import { cpSync, symlinkSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { read, run, scratch, succeed, TSC } from "./support/run.js";

const UNTRACKED = new Set([".git", "node_modules", "dist", "build"]);

/** Packing rebuilds dist/, which other tests are using, so it happens in a copy. */
function copyOfCheckout() {
  const cwd = scratch();
  cpSync(".", cwd, { recursive: true, filter: (path) => !UNTRACKED.has(basename(path)) });
  return cwd;
}

async function packed() {
  const cwd = copyOfCheckout();
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
  return join(cwd, (await succeed(["npm", "pack", "--silent"], { cwd })).trim());
}

async function repository() {
  const cwd = copyOfCheckout();
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]])
    await succeed([...git, ...args], { cwd });
  return `git+file://${cwd}`;
}

describe.each([
  ["npm pack", packed],
  ["a git URL", repository],
])("installed from %s", (_, source) => {
  const cwd = scratch({
    "package.json": '{"type": "module"}',
    "use.js":
      'import { P_A } from "precess/vondrak2011"; import { epochFromJd } from "precess/dates"; console.log(P_A(-2500) * 206264.806247, epochFromJd(2451545));',
    "typed.ts":
      'import { precessionMatrix } from "precess/vondrak2011"; export const wrong: string = precessionMatrix(0)[8];',
  });
  beforeAll(
    async () => void (await succeed(["npm", "install", "--prefer-offline", "--no-audit", await source()], { cwd })),
  );

  test("the commands work", async () => {
    for (const args of ["generate", "integrate --span 1 --out s.csv", "report --out r.html"])
      await succeed(["npx", "--no", "--", "precess", ...args.split(" ")], { cwd });
    expect(read(cwd, "generated/ts/vondrak2011.ts") === read("generated/ts/vondrak2011.ts")).toBe(true);
  });

  test("a model imports without the generator", async () => {
    expect(await succeed([process.execPath, "use.js"], { cwd })).toMatch(/^219\.188381\d* 2000\n/);
    expect(read(cwd, "node_modules/precess/dist/generated/ts/vondrak2011.js")).not.toMatch(/^import |require\(/m);
  });

  test("its functions are typed", async () => {
    const { stdout } = await run([...TSC, "typed.ts"], { cwd });
    expect(stdout.trim()).toMatch(/^typed\.ts.*Type 'number' is not assignable to type 'string'\.$/);
  });
});
