// The tests run the built command, so it must match the source.
import { execSync } from "node:child_process";
import { isBuilt } from "../../scripts/source-digest.js";

export function setup() {
  if (!isBuilt()) execSync("npm run -s build", { stdio: "inherit" });
}
