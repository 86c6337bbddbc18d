import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { assetPath } from "../../src/assets.js";

/** Comes after all else that is built, apart from the bytecode, whose names hold it. */
export function writeBuildId(): void {
  const hash = createHash("sha1");
  for (const name of readdirSync(assetPath(), { recursive: true, encoding: "utf8" }).sort()) {
    if (name !== "build-id" && statSync(assetPath(name)).isFile())
      hash.update(name).update(readFileSync(assetPath(name)));
  }
  writeFileSync(assetPath("build-id"), hash.digest("hex").slice(0, 16));
}
