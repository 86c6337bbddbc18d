import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../src/assets.js";

const rulesFolder = join(packageRoot, "src/analyzer/rules");

/** Every file directly in a checker's folder is a rule; what rules share lives in `support` folders. */
export function writeRuleIndex(): void {
  const files = readdirSync(rulesFolder, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /^(?!support\/)[^/]+\/[^/]+\.ts$/.test(file))
    .sort();
  const lines = [
    'import type { Rule } from "./define-rule.js";',
    ...files.map((file, index) => `import rule${index} from "./${file.replace(/\.ts$/, ".js")}";`),
    `export const rules: readonly Rule[] = [${files.map((_, index) => `rule${index}`).join(", ")}];`,
  ];
  writeFileSync(join(rulesFolder, "index.generated.ts"), `${lines.join("\n")}\n`);
}
