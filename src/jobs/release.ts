import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { assetPath } from "../assets.js";

let id: string | undefined;

/** Changes whenever the analysis does, which the version number need not, as in a checkout. */
export function releaseId(): string {
  id ??= createHash("sha256")
    .update(readFileSync(assetPath("analysis-thread.js")))
    .digest("hex")
    .slice(0, 16);
  return id;
}
