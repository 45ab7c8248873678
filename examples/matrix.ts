import { precessionMatrix } from "../generated/ts/vondrak2011.js";

const matrix = precessionMatrix(-2500);
for (const start of [0, 3, 6]) {
  const row = matrix.slice(start, start + 3);
  console.log(row.map((element) => element.toFixed(12).padStart(17)).join(""));
}
