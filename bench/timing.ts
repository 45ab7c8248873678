// Times the TypeScript port on the epochs in a file of doubles. Prints a name and nanoseconds a matrix, per line.
import { readFileSync } from "node:fs";
import { plain, precessionMatrices, precessionMatrix } from "../generated/ts/vondrak2011.js";

const epochs = new Float64Array(new Uint8Array(readFileSync(process.argv[2]!)).buffer);
const [matrix, matrices] = [new Float64Array(9), new Float64Array(9 * epochs.length)];

function report(name: string, pass: () => unknown): void {
  let best = Infinity;
  for (const end = performance.now() + 1000 * Number(process.argv[3]); performance.now() < end;) {
    const start = performance.now();
    pass();
    best = Math.min(best, performance.now() - start);
  }
  console.log(name, (1e6 * best) / epochs.length);
}

report("one", () => {
  for (const epoch of epochs) precessionMatrix(epoch, matrix);
});
report("many", () => precessionMatrices(epochs, matrices));
report("plain", () => {
  for (const epoch of epochs) plain.precessionMatrix(epoch, matrix);
});
