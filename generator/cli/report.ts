import { reportPage } from "../report/page.js";
import { loadStudy } from "../report/study.js";
import { writeWhole } from "../text/files.js";
import { Exit, say, type ExitStatus } from "./terminal.js";

export async function run({ out }: { out: string }): Promise<ExitStatus> {
  writeWhole([out, reportPage(await loadStudy())]);
  say(`Wrote ${out}.`);
  return Exit.fine;
}
