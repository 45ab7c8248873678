import { startThread } from "../../threads.js";
import type { Target, Unit } from "../target.js";
import { printGoldenTest } from "./golden-test.js";

// ts-morph takes about a second to start. On its own thread, that passes while the golden values are computed.
const printer = startThread<Pick<Unit, "program" | "preamble">, string>("targets/ts/worker");

export const typescript: Target = {
  async files(unit) {
    const { program, preamble } = unit;
    const module = printer.run({ program, preamble });
    const test = printGoldenTest(unit);
    return { [`${program.name}.ts`]: await module, [`test/${program.name}.golden.ts`]: test };
  },
  packaging: () => ({}),
};
