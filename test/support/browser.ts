import { chromium } from "playwright-core";
import { succeed } from "./run.js";

export async function withPage(use, options = {}) {
  const executablePath = (await succeed(["sh", "-c", "command -v chromium"])).trim();
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  const browser = await chromium.launch({ executablePath, args });
  try {
    await use(await browser.newPage(options));
  } finally {
    await browser.close();
  }
}
