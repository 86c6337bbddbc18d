import { writeFileSync } from "node:fs";
import { MESSAGES } from "../../src/analyzer/config/messages/catalogue.js";
import { assetPath } from "../../src/assets.js";
import { EXAMPLES_FILE } from "../../src/cli/explain/description.js";
import { examplesOf } from "../docs/examples.js";

/** The fixtures are not shipped, so `hunklint explain` gets its examples from this file. */
export function writeExamples(): void {
  const examples = Object.fromEntries(MESSAGES.map(({ symbol }) => [symbol, examplesOf(symbol)]));
  writeFileSync(assetPath(EXAMPLES_FILE), JSON.stringify(examples));
}
