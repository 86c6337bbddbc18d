import { MESSAGES, type MessageInfo, normalName } from "../../src/analyzer/config/messages/catalogue.js";
import { WITHOUT_RULE, whyNoRule } from "../../src/analyzer/config/messages/without-rule.js";
import { OPTIONS_BY_CHECKER, OPTIONS_BY_PLUGIN, PythonPattern } from "../../src/analyzer/config/options.js";
import { ruleNamed } from "../../src/analyzer/engine/rule-set.js";
import { type ExampleFile, factsOf } from "../../src/cli/explain/description.js";
import { examplesOf } from "./examples.js";

const GENERATED = "<!-- biome-ignore-all format: generated from the rules and their fixtures by `npm run docs` -->";

function pageOf(checker: string): string {
  return `rules/${normalName(checker)}.md`;
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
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
  const rows = options.map(([name, { initial }]) => [`\`${name}\``, written(initial) && `\`${written(initial)}\``]);
  return ["## Options", table(["Option", "Default"], rows)];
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
    rule?.rationale ?? whyNoRule(symbol),
    `Id: ${id}. ${factsOf(message, rule)}`,
    ...(examples ? ["Bad:", ...examples.bad.map(fenced), "Good:", ...examples.good.map(fenced)] : []),
  ];
}

function index(checkers: readonly string[]): string[] {
  const row = ({ id, symbol, checker, extension, isOff }: MessageInfo) => [
    id,
    `[${symbol}](${pageOf(checker)}#${symbol})`,
    isOff ? "off" : extension ? "on, once loaded" : "on",
    ruleNamed(symbol)?.fixSafety ?? "",
  ];
  const withRule = MESSAGES.filter(({ symbol }) => !WITHOUT_RULE.has(symbol));
  return [
    "# Rules",
    "Ids, symbols and options are those of Pylint 4.1. `hunklint explain MESSAGE` prints a rule's entry. " +
      "A safe fix cannot change behaviour and is applied by `--fix`; an unsafe one also needs `--unsafe-fixes`.",
    ...checkers.flatMap((checker) => [
      `## [${checker}](${pageOf(checker)})`,
      table(["Id", "Symbol", "Default", "Fix"], withRule.filter((message) => message.checker === checker).map(row)),
    ]),
    "## Messages without a rule",
    "Configuration and pragmas accept these, and they are never reported.",
    table(
      ["Symbol", "Why"],
      [...WITHOUT_RULE].map(([symbol, reason]) => [`\`${symbol}\``, reason.replace(/^i/, "I")]),
    ),
  ];
}

/** By path under docs/. */
export function referencePages(): Map<string, string> {
  const checkers = [...new Set(MESSAGES.map(({ checker }) => checker))];
  const page = (blocks: readonly string[]) => `${[GENERATED, ...blocks].join("\n\n")}\n`;
  const pages = new Map([["rules.md", page(index(checkers))]]);
  for (const checker of checkers) {
    const sections = MESSAGES.filter((message) => message.checker === checker).flatMap(section);
    pages.set(
      pageOf(checker),
      page([`# The ${checker} checker`, "[All rules](../rules.md)", ...optionsSection(checker), ...sections]),
    );
  }
  return pages;
}
