// Bundles src/ into dist/, and writes dist/assets.c, the table of assets.h.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { extname } from "node:path";

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

/**
 * The notices that must travel with the bundled packages.
 * @param {string[]} inputs The bundle's source files.
 * @returns {string}
 */
function licences(inputs) {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const notices = [...new Set([...folders, "node_modules/world-atlas"])].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const text = existsSync(`${folder}/LICENSE`) ? readFileSync(`${folder}/LICENSE`, "utf8") : "";
    return `---- ${name} ${version} (${license}) ----\n\n${text}`;
  });
  return [
    "cutplan is under the GNU GPL, version 3 or later. Its dashboard includes these packages.\n" +
      "The coastlines and borders are from Natural Earth, and are in the public domain.\n",
    ...notices,
  ].join("\n");
}

/**
 * @param {string[]} names Files in dist/.
 * @returns {string}
 */
function assetTable(names) {
  const files = names.map((name, index) => {
    const bytes = readFileSync(`dist/${name}`);
    const path = name === "index.html" ? "/" : `/${name}`;
    const etag = createHash("sha256").update(bytes).digest("hex").slice(0, 32);
    return {
      array: `static const unsigned char file_${index}[] = {${bytes.join(",")}};`,
      row: `{"${path}", "${MEDIA_TYPES[extname(name)]}", "\\"${etag}\\"", file_${index}, ${bytes.length}},`,
    };
  });
  return [
    '#include "server/web/assets.h"',
    ...files.map((file) => file.array),
    "const cp_asset cp_assets[] = {",
    ...files.map((file) => file.row),
    "{0}};\n",
  ].join("\n");
}

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { app: "src/main.tsx", layout: "src/map/layout-worker.ts" },
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome123", "firefox120", "safari17.5"],
  legalComments: "eof",
  metafile: true,
});
copyFileSync("src/index.html", "dist/index.html");
copyFileSync("src/icon.svg", "dist/icon.svg");
copyFileSync("node_modules/world-atlas/countries-50m.json", "dist/world.json");
writeFileSync("dist/licences.txt", licences(Object.keys(metafile.inputs)));
writeFileSync("dist/assets.c", assetTable(readdirSync("dist")));
