import { readFileSync } from "node:fs";
import { Command } from "commander";
import picocolors from "picocolors";
import {
  MESSAGES,
  type MessageInfo,
  messagesNamed,
  normalName,
  pragmaToolFor,
} from "../../analyzer/config/messages/catalogue.js";
import { isDroppedMessage } from "../../analyzer/config/messages/foreign.js";
import { whyNoRule } from "../../analyzer/config/messages/without-rule.js";
import { ruleNamed } from "../../analyzer/engine/rule-set.js";
import { assetPath } from "../../assets.js";
import { parseArguments } from "../arguments.js";
import { wantsColour } from "../output/terminal.js";
import { UsageError } from "../usage-error.js";
import { EXAMPLES_FILE, type ExampleFile, type Examples, factsOf } from "./description.js";

const MAX_SUGGESTIONS = 3;

export async function run(args: string[]): Promise<number> {
  const command = new Command("hunklint explain")
    .description("Say what a message is for, with a bad and a good example.")
    .argument("<message...>", "a symbol such as unused-import, an id such as W0611, a former name or a checker");
  if (!parseArguments(command, args)) return 0;
  const examples: Record<string, Examples> = JSON.parse(readFileSync(assetPath(EXAMPLES_FILE), "utf8"));
  const texts = command.args.flatMap(find).map((message) => explain(message, examples[message.symbol]));
  console.log(texts.join("\n\n"));
  return 0;
}

function find(written: string): readonly MessageInfo[] {
  const name = normalName(written);
  const messages = messagesNamed(name);
  if (messages.length > 0) return messages;
  if (isDroppedMessage(name))
    throw new UsageError(`Pylint has dropped \`${written}\`, and hunklint does not report it`);
  const similar = similarSymbols(name);
  const advice =
    similar.length > 0 ? `did you mean ${similar.join(" or ")}?` : "`hunklint check --list-msgs` lists them";
  throw new UsageError(`no message is called \`${written}\`: ${advice}`);
}

/** The symbols that share most of their pairs of letters with the name. */
function similarSymbols(name: string): string[] {
  const pairs = [...name.slice(1)].map((_, index) => name.slice(index, index + 2));
  const likeness = (symbol: string) =>
    (2 * pairs.filter((pair) => symbol.includes(pair)).length) / (pairs.length + symbol.length);
  return MESSAGES.map(({ symbol }) => symbol)
    .filter((symbol) => likeness(symbol) > 0.6)
    .sort((a, b) => likeness(b) - likeness(a))
    .slice(0, MAX_SUGGESTIONS);
}

function explain(message: MessageInfo, examples: Examples | undefined): string {
  const { bold, dim, red, green } = picocolors.createColors(wantsColour());
  const { id, symbol, checker } = message;
  const rule = ruleNamed(symbol);
  const listed = (files: readonly ExampleFile[]) =>
    files
      .map(({ path, text }) => `${path ? `  ${dim(path)}\n` : ""}${text.trimEnd().replace(/^(?=.)/gm, "    ")}`)
      .join("\n\n");
  return [
    `${bold(symbol)} (${id}), from the ${checker} checker`,
    `${rule?.rationale ?? whyNoRule(symbol)}\n${dim(factsOf(message, rule))}`,
    examples?.differences.replace(/\[(.*?)\]\(.*?\)/g, "$1"),
    examples && `${red("Bad:")}\n${listed(examples.bad)}`,
    examples && `${green("Good:")}\n${listed(examples.good)}`,
    rule && `To silence it on one line: # ${pragmaToolFor([symbol])}: disable=${symbol}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}
