// Runs the command in a checkout: the build if it matches the source, since it starts faster, and else the source.
import { isBuilt } from "./source-digest.js";

const built = isBuilt();
if (!built) (await import("tsx/esm/api")).register();
const main = built ? "../dist/generator/cli/main.js" : "../generator/cli/main.ts";
await import(main);
