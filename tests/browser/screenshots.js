// usage: node tests/browser/screenshots.js FOLDER
// Saves every view at laptop and phone widths, in both themes.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LAPTOP, launch, openPage, PHONE } from "./browser.js";
import { Daemon } from "./daemon.js";
import { stageViews } from "./views.js";

const folder = process.argv[2];
if (!folder) throw new Error("name a folder for the screenshots");
const [daemon, browser] = await Promise.all([new Daemon().start(), launch()]);
try {
  const views = await stageViews(daemon);
  for (const [size, device] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
    for (const [name, show] of Object.entries(views)) {
      const page = await openPage(browser, daemon, device);
      await show(page);
      for (const colorScheme of ["light", "dark"]) {
        await page.emulateMedia({ colorScheme });
        await sleep(500);
        await page.screenshot({ path: join(folder, `${name}-${size}-${colorScheme}.png`), fullPage: true });
      }
      for (const problem of page.problems) console.error(`${name}: ${problem}`);
      await page.close();
    }
  }
} finally {
  await Promise.all([browser.close(), daemon.remove()]);
}
