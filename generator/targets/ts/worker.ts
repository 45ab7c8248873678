import { serve } from "../../threads.js";
import type { Unit } from "../target.js";
import { printModule } from "./module.js";

serve(({ program, preamble }: Pick<Unit, "program" | "preamble">) => printModule(program, preamble));
