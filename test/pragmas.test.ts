import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { buildConfiguration } from "../src/analyzer/config/configuration.js";
import { MessageStates } from "../src/analyzer/config/pragmas/message-states.js";
import { parsePragmas } from "../src/analyzer/config/pragmas/parse-pragmas.js";
import { loadParser, parseFile } from "../src/analyzer/syntax/parse.js";

beforeAll(loadParser);

const parse = (text) => parsePragmas({ text, line: 1, start: 0, end: text.length });

test.each([
  ["# pylint: disable=a-b,W0101", ["disable a-b W0101"]],
  ["#pylint:disable = a , b ; because", ["disable a b"]],
  ["# noqa pylint: disable-next=a # why", ["disable-next a"]],
  ["# pylint: disable=a, enable=b", ["disable a", "enable b"]],
  ["# pylint: disable=a  # pylint: disable=b", ["disable b"]],
  ["# pylint: disable=a,all", ["skip-file a all"]],
  ["# pylint: skip-file because", ["skip-file"]],
  ["# pylint: disable a", ["incomplete"]],
  ["# pylint: silence=a", ["unrecognized"]],
  ["# a word on pylint: it is wrong here", []],
  ["# nopylint: disable=a", []],
  ["# pylint:", []],
])("%s reads as %j", (comment, expected) => {
  expect(parse(comment).map(({ action, names }) => [action, ...names.map(({ text }) => text)].join(" "))).toEqual(
    expected,
  );
});

/** The lines at which a message is off, where `OFF` and `ON` in the source stand for pragmas about it. */
function linesOff(source: string, symbol = "undefined-variable"): number[] {
  const text = source.replaceAll("OFF", `# pylint: disable=${symbol}`).replaceAll("ON", `# pylint: enable=${symbol}`);
  const { tree } = parseFile(Buffer.from(text));
  const states = new MessageStates(buildConfiguration([]), tree);
  return Array.from({ length: tree.source.lineCount }, (_, index) => index + 1).filter(
    (line) => !states.isEnabled(symbol, line),
  );
}

test.each([
  ["after code, its line", "a\nb OFF\nc", [2]],
  ["between statements, the rest of the module", "a\nOFF\nb\ndef f():\n  c", [2, 3, 4, 5]],
  ["above the first statement, the whole module", '"""Doc."""\nOFF\na', [1, 2, 3]],
  ["at the top of a function, its header too", 'a\ndef f(b):\n  """Doc."""\n  OFF\n  c\nd', [2, 3, 4, 5]],
  ["later in a function, the rest of it", "def f():\n  a\n  OFF\n  b\nc", [3, 4]],
  ["on a def, that line", "def f(a): OFF\n  b", [1]],
  ["on a def whose parameters follow, the function", "def f( OFF\n  a,\n):\n  b", [1, 2, 3, 4]],
  ["in a list of imports, the rest of it", "from a import (\n  b, OFF\n  c,\n)", [2, 3, 4]],
  ["in a case, the rest of it", "match a:\n  case 1:\n    b OFF\n    c\nd", [3, 4]],
  ["on a class without bases, the class", "class A: OFF\n  b\nc", [1, 2]],
  ["in a branch, that branch", "if a:\n  OFF\n  b\nelse:\n  c", [2, 3]],
  ["on an if, that line", "if a: OFF\n  b", [1]],
  ["on an else, its block", "if a:\n  b\nelse: OFF\n  c\nd", [3, 4]],
  ["above an elif, that branch", "if a:\n  b\nOFF\nelif c:\n  d\nelse:\n  e", [3, 4, 5]],
  ["on a try, its body", "try: OFF\n  a\nexcept B:\n  c", [1, 2]],
  ["inside brackets, the rest of them", "f(\n  a,\n  OFF\n  b,\n)\nc", [3, 4, 5]],
  ["among decorators, the rest of them", "@a\nOFF\n@b\ndef f():\n  c", [2, 3]],
  ["until it is enabled again", "a\nOFF\nb\nON\nc", [2, 3]],
  ["but not into a block that enables it", "OFF\nif a:\n  ON\n  b\nc", [1, 2, 5]],
  ["after a backslash, the line above", "a\nb \\\n  OFF\nc", [2]],
  ["the next line alone", "# pylint: disable-next=E0602\nif a:\n  b", [2]],
  ["nothing from inside a string", 'a = "OFF"', []],
])("a pragma covers: %s", (_, source, expected) => {
  expect(linesOff(source)).toEqual(expected);
});

test("a message about lines knows neither branches nor headers", () => {
  expect(linesOff("if a:\n  OFF\n  b\nelse:\n  c", "line-too-long")).toEqual([2, 3, 4, 5]);
  expect(linesOff("def f():\n  OFF\n  b", "line-too-long")).toEqual([2, 3]);
});

test("any comment parses, and each name is where it is said to be", () => {
  const pieces = [
    "#",
    " ",
    "pylint:",
    "disable",
    "enable",
    "disable-next",
    "skip-file",
    "=",
    ",",
    ";",
    "all",
    "W0101",
    "é",
  ];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (parts) => {
    const comment = `# pylint:${parts.join("")}`;
    for (const { text, start, end } of parse(comment).flatMap(({ names }) => names))
      expect(comment.slice(start, end)).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("the last pragma on or above a line decides it, whatever the line ends", () => {
  const lines = fc.array(fc.constantFrom("a", "OFF", "ON"), { maxLength: 12 });
  const property = fc.property(lines, fc.constantFrom("\n", "\r\n"), (rest, lineEnd) => {
    const all = ["a", ...rest];
    const isOff = (index) => all.slice(0, index + 1).findLast((line) => line !== "a") === "OFF";
    expect(linesOff(all.join(lineEnd))).toEqual(all.flatMap((_, index) => (isOff(index) ? index + 1 : [])));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
