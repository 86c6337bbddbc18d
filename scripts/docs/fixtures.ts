// Reads fixtures/rules/SYMBOL.md, whose cases are both a rule's tests and its documented examples.
//
// Each heading starts a case, and each fence is a file of it: `py` is example.py, `ini` is pylintrc and `toml` is
// pyproject.toml. After the language a fence may say:
//   path=pkg/mod.py  another name
//   fixed            it shows the file once the rule's fixes are applied
//   escaped          it understands \r, \n, \t, \\, \xNN and \uNNNN, and has no final line break of its own
//   encoding=NAME    the codec to save it in
//   repeat=N         its text N times over
// A line that must have a finding ends in `# [symbol]`, then perhaps its grade, and then perhaps a part of the message
// between quotes: `# [no-member] likely "has no"`. Where a comment would disturb the case,
// `<!-- expect: [path:]LINE, ... -->` lists the lines. Only the rule itself is on, unless the case's pylintrc has an
// `enable` or a `disable`.
//
// A block quote above the first heading says how the rule differs from Pylint's, and goes into the rule reference.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../src/assets.js";

export const fixturesFolder = join(packageRoot, "fixtures/rules");

export interface FixtureFile {
  readonly path: string;
  /** Without markers. */
  readonly text: string;
  /** As the fence has it, with its escapes, but without markers. */
  readonly written: string;
  readonly isEscaped: boolean;
  readonly language: string;
  /** How many times `text` holds the fence. */
  readonly repeat: number;
  /** How `text` becomes bytes. */
  readonly encoding: string;
}

export interface Expectation {
  readonly path: string;
  readonly line: number;
  /** A part of the message. */
  readonly text?: string | undefined;
  readonly grade?: string | undefined;
}

export interface FixtureCase {
  readonly title: string;
  readonly files: FixtureFile[];
  readonly fixed: FixtureFile[];
  readonly expected: Expectation[];
}

export const DEFAULT_PATH = "example.py";
const DEFAULT_PATHS: Readonly<Record<string, string>> = { ini: "pylintrc", toml: "pyproject.toml" };
const BLOCK =
  /^(?:#{2,} (?<title>.*)|(?<fence>`{3,})(?<info>.*)\n(?<body>[\s\S]*?)^\k<fence>|<!-- expect: (?<places>.*?) ?-->) *$/gm;
const ESCAPES: Readonly<Record<string, string>> = { r: "\r", n: "\n", t: "\t", "\\": "\\" };

/** Undefined when the rule has no fixture file. */
export function readFixture(symbol: string): FixtureCase[] | undefined {
  const markdown = readMarkdown(symbol);
  return markdown === undefined ? undefined : parseFixture(symbol, markdown);
}

/** In lines of Markdown; empty when the rule does as Pylint's. */
export function differencesOf(symbol: string): string {
  const quote = /^(?:>.*\r?\n)*/.exec(readMarkdown(symbol) ?? "")?.[0] ?? "";
  return quote.replace(/^> ?|\r/gm, "").trim();
}

function readMarkdown(symbol: string): string | undefined {
  const file = join(fixturesFolder, `${symbol}.md`);
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}

export function parseFixture(symbol: string, markdown: string): FixtureCase[] {
  const cases: FixtureCase[] = [];
  for (const { groups = {} } of markdown.replaceAll("\r\n", "\n").matchAll(BLOCK)) {
    const { title, info, body, places } = groups;
    if (title !== undefined) cases.push({ title, files: [], fixed: [], expected: [] });
    const current = cases.at(-1);
    if (!current) throw new Error(`${symbol}.md must start with a heading`);
    if (places !== undefined) current.expected.push(...places.split(",").map(parsePlace));
    if (info !== undefined) addFence(current, symbol, info, body ?? "");
  }
  return cases;
}

function parsePlace(place: string): Expectation {
  const [line, path = DEFAULT_PATH] = place.trim().split(":").reverse();
  return { path, line: Number(line) };
}

function addFence(fixture: FixtureCase, symbol: string, info: string, body: string): void {
  const [language = "", ...words] = info.trim().split(/\s+/);
  const attribute = (name: string) => words.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
  const path = attribute("path") ?? DEFAULT_PATHS[language] ?? DEFAULT_PATH;
  const isEscaped = words.includes("escaped");
  // `# [symbol]`, or `# [symbol, symbol]` for two findings, then a grade, then a part of the message.
  const marker = new RegExp(` *# \\[(${symbol}(?:, *${symbol})*)\\](?: (certain|likely|advice|style))?(?: "(.*)")?$`);
  const lines = body.split("\n").map((line, index) => {
    const found = marker.exec(line);
    for (const [nth] of found?.[1]?.split(",").entries() ?? []) {
      fixture.expected.push({ path, line: index + 1, grade: found?.[2], text: nth === 0 ? found?.[3] : undefined });
    }
    return line.slice(0, found?.index);
  });
  const written = lines.join("\n");
  const repeat = Number(attribute("repeat") ?? 1);
  const text = (isEscaped ? unescaped(written.replace(/\n$/, "")) : written).repeat(repeat);
  const file = { path, text, written, language, repeat, isEscaped, encoding: attribute("encoding") ?? "utf-8" };
  (words.includes("fixed") ? fixture.fixed : fixture.files).push(file);
}

function unescaped(text: string): string {
  return text.replace(/\\([rnt\\]|x[\da-fA-F]{2}|u[\da-fA-F]{4})/g, (_, code: string) => {
    return ESCAPES[code] ?? String.fromCharCode(Number.parseInt(code.slice(1), 16));
  });
}
