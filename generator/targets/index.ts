import type { Target } from "./target.js";

/** Loaded on demand: ts-morph alone takes longer to start than most commands take to finish. */
export const TARGETS = {
  ts: async () => (await import("./ts/index.js")).typescript,
  c: async () => (await import("./c/index.js")).c,
  python: async () => (await import("./python/index.js")).python,
} satisfies Record<string, () => Promise<Target>>;

export type TargetName = keyof typeof TARGETS;
export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];
