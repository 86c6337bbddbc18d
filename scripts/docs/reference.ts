import { MESSAGES, type MessageInfo, normalName } from "../../src/analyzer/config/messages/catalogue.js";
import { usualGrade } from "../../src/analyzer/config/messages/grades.js";
import { OWN_CHECKER } from "../../src/analyzer/config/messages/own-messages.js";
import { WITHOUT_RULE, whyNoRule } from "../../src/analyzer/config/messages/without-rule.js";
import { OPTIONS_BY_CHECKER, OPTIONS_BY_PLUGIN, PythonPattern } from "../../src/analyzer/config/options.js";
import { ruleNamed } from "../../src/analyzer/engine/rule-set.js";
import { type ExampleFile, factsOf } from "../../src/cli/explain/description.js";
import { examplesOf } from "./examples.js";

const GENERATED = "<!-- biome-ignore-all format: generated from the rules and their fixtures by `npm run docs` -->";
const WIDTH = 120;

function pageOf(checker: string): string {
  return `rules/${normalName(checker)}.md`;
}

/** Breaks prose at the width of the other docs. A line must not start with what Markdown takes for a marker. */
function wrapped(text: string, indent = ""): string {
  const lines: string[] = [];
  for (const word of text.match(/(?:`[^`]*`|\S| (?=[-+*>#]|\d+[.)]))+/g) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(last === undefined ? word : indent + word);
  }
  return lines.join("\n");
}

function list(items: readonly string[]): string {
  return items.map((item) => wrapped(`- ${item}`, "  ")).join("\n");
}

function written(value: unknown): string {
  if (value instanceof PythonPattern) return value.source;
  if (Array.isArray(value)) return value.map((item) => written(item) || "''").join(", ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string" && /^\s/.test(value) ? `'${value}'` : String(value ?? "");
}

function optionsSection(checker: string): string[] {
  // The options of `main` steer the run and not its rules, and docs/configuration.md has them.
  const owners = [checker, ...MESSAGES.filter((message) => message.checker === checker).map((it) => it.extension)];
  const options = Object.entries({ ...OPTIONS_BY_CHECKER, ...OPTIONS_BY_PLUGIN })
    .filter(([owner]) => owners.includes(owner) && owner !== "main")
    .flatMap(([, types]) => Object.entries(types));
  if (options.length === 0) return [];
  const items = options.map(
    ([name, { initial }]) => `\`${name}\`: ${written(initial) ? `\`${written(initial)}\`` : "none"}`,
  );
  return ["## Options", "Each with its default:", list(items)];
}

function fenced({ path, language, text }: ExampleFile): string {
  const fence = text.includes("```") ? "````" : "```";
  return `${path ? `\`${path}\`\n\n` : ""}${fence}${language}\n${text.replace(/\n?$/, "\n")}${fence}`;
}

function section(message: MessageInfo): string[] {
  const { id, symbol } = message;
  const rule = ruleNamed(symbol);
  const examples = examplesOf(symbol);
  return [
    `## ${symbol}`,
    wrapped(rule?.rationale ?? whyNoRule(symbol)),
    wrapped(`Id: ${id}. ${factsOf(message, rule)}`),
    ...(examples?.differences ? [examples.differences.replace(/^/gm, "> ").replace(/ $/gm, "")] : []),
    ...(examples ? ["Bad:", ...examples.bad.map(fenced), "Good:", ...examples.good.map(fenced)] : []),
  ];
}

function entry({ id, symbol, checker, isOff }: MessageInfo): string {
  const safety = ruleNamed(symbol)?.fixSafety;
  const facts = [usualGrade(symbol), isOff && "off by default", safety && `${safety} fix`].filter(Boolean);
  return `${id} [${symbol}](${pageOf(checker)}#${symbol}): ${facts.join(", ")}`;
}

/** A heading and a list for each group of the messages. */
function grouped(messages: readonly MessageInfo[], headingOf: (message: MessageInfo) => string): string[] {
  return [...new Set(messages.map(headingOf))].flatMap((heading) => [
    `### ${heading}`,
    list(messages.filter((message) => headingOf(message) === heading).map(entry)),
  ]);
}

function index(): string[] {
  const withRule = MESSAGES.filter(({ symbol }) => !WITHOUT_RULE.has(symbol));
  const own = withRule.filter(({ checker }) => checker === OWN_CHECKER);
  const ofExtensions = withRule.filter(({ extension }) => extension);
  const ofPylint = withRule.filter(({ checker, extension }) => checker !== OWN_CHECKER && !extension);
  return [
    "# Rules",
    list([
      `[hunklint's own messages](#hunklints-own-messages): ${own.length}`,
      `[Pylint's messages](#pylints-messages): ${ofPylint.length}`,
      `[Pylint's extensions](#pylints-extensions): ${ofExtensions.length}`,
    ]),
    wrapped(
      "Each message is listed with its usual [grade](reviews.md): certain, likely, advice or style. One finding can be " +
        "more or less sure than that. `--fix` applies a [safe fix](fixes.md) where it can be proved, and an unsafe one " +
        "also needs `--unsafe-fixes`. `hunklint explain MESSAGE` prints a rule's entry.",
    ),
    "## hunklint's own messages",
    wrapped(
      `The checker [${OWN_CHECKER}](${pageOf(OWN_CHECKER)}) is on in reviews. \`check\` runs it only under ` +
        "`--enable=hunklint`. Silence one of these with `# hunklint: disable=NAME`.",
    ),
    list(own.map(entry)),
    "## Pylint's messages",
    wrapped(
      "Ids, symbols and options are those of Pylint 4.1. A rule's entry says where it [differs](differences.md).",
    ),
    ...grouped(ofPylint, ({ checker }) => `[${checker}](${pageOf(checker)})`),
    "## Pylint's extensions",
    "These run once their module is in `load-plugins`, or under `--enable-all-extensions`.",
    ...grouped(ofExtensions, ({ extension }) => `\`${extension}\``),
    "## Messages without a rule",
    "Configuration and pragmas accept these, and they are never reported.",
    list([...WITHOUT_RULE].map(([symbol, reason]) => `\`${symbol}\`: ${reason}`)),
  ];
}

/** By path under docs/. */
export function referencePages(): Map<string, string> {
  const checkers = [...new Set(MESSAGES.map(({ checker }) => checker))];
  const page = (blocks: readonly string[]) => `${[GENERATED, ...blocks].join("\n\n")}\n`;
  const pages = new Map([["rules.md", page(index())]]);
  for (const checker of checkers) {
    const sections = MESSAGES.filter((message) => message.checker === checker).flatMap(section);
    pages.set(
      pageOf(checker),
      page([`# The ${checker} checker`, "[All rules](../rules.md)", ...optionsSection(checker), ...sections]),
    );
  }
  return pages;
}
