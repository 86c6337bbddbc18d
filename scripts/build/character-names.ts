import { existsSync, writeFileSync } from "node:fs";
import { assetPath } from "../../src/assets.js";

export const NAMES_PACKAGE = "node_modules/unicode-name";

/** A line of `NAME;HEX` for each name and alias, except the ideographs whose name ends in their number. */
export async function writeCharacterNames(): Promise<void> {
  const path = assetPath("character-names.txt");
  if (existsSync(path)) return;
  const { unicodeAliases, unicodeBaseName } = await import("unicode-name");
  let text = "\n";
  for (let point = 0; point < 0xe1000; point++) {
    const hex = point.toString(16).toUpperCase();
    const names = [unicodeBaseName(point), ...Object.values(unicodeAliases(point) ?? {}).flat()];
    for (const name of names) if (name && !name.startsWith("CJK UNIFIED IDEOGRAPH-")) text += `${name};${hex}\n`;
  }
  writeFileSync(path, text);
}
