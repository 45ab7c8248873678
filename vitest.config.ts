import { defineConfig } from "vitest/config";

// Many tests run compilers; the limits only catch a hang.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
