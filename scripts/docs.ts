// Writes the rule reference: docs/rules.md and one page a checker.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../src/assets.js";
import { referencePages } from "./docs/reference.js";

const docs = join(packageRoot, "docs");
const pages = referencePages();
rmSync(join(docs, "rules"), { recursive: true, force: true });
mkdirSync(join(docs, "rules"), { recursive: true });
for (const [path, text] of pages) writeFileSync(join(docs, path), text);
