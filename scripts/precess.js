// Runs the command in a checkout: the build if it matches the source, since it starts faster, and else the source.
import { existsSync, readFileSync } from "node:fs";
import { DIGEST_FILE, sourceDigest } from "./source-digest.js";

const built = existsSync(DIGEST_FILE) && readFileSync(DIGEST_FILE, "utf8") === sourceDigest();
if (!built) (await import("tsx/esm/api")).register();
const main = built ? "../dist/generator/cli/main.js" : "../generator/cli/main.ts";
await import(main);
