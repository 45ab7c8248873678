import { serve } from "../threads.js";
import { meanOrbits } from "./orbit.js";

serve(meanOrbits);
