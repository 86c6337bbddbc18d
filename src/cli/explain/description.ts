import { CATEGORY_NAMES, categoryOf, type MessageInfo } from "../../analyzer/config/messages/catalogue.js";
import { usualGrade } from "../../analyzer/config/messages/grades.js";
import { OWN_CHECKER } from "../../analyzer/config/messages/own-messages.js";
import type { Rule } from "../../analyzer/rules/define-rule.js";

export interface ExampleFile {
  /** Left out where the name does not matter. */
  readonly path?: string;
  readonly language: string;
  readonly text: string;
}

/** The build takes these from each rule's fixtures. */
export interface Examples {
  readonly bad: readonly ExampleFile[];
  readonly good: readonly ExampleFile[];
  /** How the rule differs from Pylint's, in Markdown; empty when it does not. */
  readonly differences: string;
}

export const EXAMPLES_FILE = "examples.json";

const FIX_NOTES = { safe: "`--fix` can mend it.", unsafe: "`--fix --unsafe-fixes` can mend it." };

/** The facts about a message, as short sentences. */
export function factsOf(
  { id, symbol, checker, extension, isOff, since, before, formerly }: MessageInfo,
  rule: Rule | undefined,
): string {
  return [
    `Category: ${CATEGORY_NAMES[categoryOf(id)]}.`,
    `Usual grade: ${usualGrade(symbol)}.`,
    checker === OWN_CHECKER && "On in reviews, and in `check` under `--enable=hunklint`.",
    extension && `Needs \`${extension}\` in \`load-plugins\`.`,
    isOff && "Off by default.",
    since && `Needs a \`py-version\` of ${since.join(".")} or later.`,
    before && `Needs a \`py-version\` before ${before.join(".")}.`,
    rule?.fixSafety && FIX_NOTES[rule.fixSafety],
    formerly?.length && `Formerly ${formerly.map((name) => `\`${name}\``).join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
