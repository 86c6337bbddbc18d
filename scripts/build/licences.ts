import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { assetPath, packageRoot } from "../../src/assets.js";

/** Gathers the licence of each package that one of the shipped files comes from. */
export function writeLicences(shippedFiles: readonly string[]): void {
  const folders = shippedFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const sections = [...new Set(folders.map((folder) => resolve(packageRoot, folder)))].sort().map(licenceIn);
  const typeshed = "The standard-library index is compiled from typeshed, whose licence is stdlib/LICENSE.";
  writeFileSync(assetPath("THIRD-PARTY-LICENSES.txt"), `${[typeshed, ...new Set(sections)].join("\n\n\n")}\n`);
}

function licenceIn(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to ship`);
  return `# ${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}`;
}
