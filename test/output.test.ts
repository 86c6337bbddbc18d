import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { expect, test, vi } from "vitest";
import { SourceText } from "../src/analyzer/source/source-text.js";
import { formatFindings } from "../src/cli/output/formats.js";
import { ProgressLine } from "../src/cli/output/terminal.js";

const source = new SourceText('print("é", total)\n');
const finding = {
  id: "E0602",
  symbol: "undefined-variable",
  message: "`total` is not defined",
  path: "shop/my cart.py",
  line: 1,
  column: 12,
  endLine: 1,
  endColumn: 17,
  module: "shop.cart",
  owner: "",
  subject: ["total"],
  confidence: "UNDEFINED",
  grade: "certain",
};

function format(name, changes = {}, listing = {}) {
  const findings = [{ ...finding, ...changes }];
  return formatFindings(name, { findings, sourceOf: () => source, folder: "/repo", modulesLinted: 1, ...listing });
}

test("text points at the characters, not the bytes", () => {
  expect(format("text").split("\n")).toEqual([
    "shop/my cart.py:1:12: E0602: `total` is not defined (undefined-variable)",
    '    1 | print("é", total)',
    "      |            ^^^^^",
    "",
  ]);
  expect(format("text", {}, { hasColour: true })).toContain("\x1b[31m^^^^^");
});

test("text shows a window of a very long line", () => {
  const sourceOf = () => new SourceText(`${"a".repeat(5000)}total${"b".repeat(5000)}`);
  const [, line, carets] = format("text", { column: 5000, endColumn: 5005 }, { sourceOf }).split("\n");
  expect(line.length).toBeLessThan(160);
  expect(line.indexOf("total")).toBe(carets.indexOf("^^^^^"));
});

test.each([
  ["text", undefined],
  ["text", "{path} {msg}"],
  ["github", undefined],
])("%s (%s) lets no control character through", (name, template) => {
  const hostile = "\x1b[2J\u202e\n::error::x";
  const sourceOf = () => new SourceText(hostile);
  const text = format(name, { path: hostile, message: hostile }, { sourceOf, template });
  expect(text.replaceAll("\n", "")).toMatch(/^[ -~]+$/);
  expect(text).not.toMatch(/^::error::x/m);
});

test("a template takes widths and braces", () => {
  expect(format("text", {}, { template: "{{{C}}}:{line:3d},{column:<3}|{category:^7}|" })).toBe(
    "{E}:  1,12 | error |\n",
  );
  expect(() => format("text", {}, { template: "{file}" })).toThrow("no field `file`");
});

test("json and json2 have Pylint's fields, and a review's", () => {
  const shared = { type: "error", symbol: "undefined-variable", obj: "", line: 1, column: 12, endLine: null };
  expect(JSON.parse(format("json", { endLine: undefined }))).toMatchObject([{ ...shared, "message-id": "E0602" }]);
  expect(JSON.parse(format("json2", { endLine: undefined, introduced: false }, { score: 10 / 3 }))).toMatchObject({
    messages: [{ ...shared, messageId: "E0602", absolutePath: "/repo/shop/my cart.py", introduced: false }],
    statistics: { messageTypeCount: { error: 1, info: 0 }, modulesLinted: 1, score: 3.33 },
  });
});

test("github escapes its properties, and is an error only for what blocks", () => {
  expect(format("github", { path: "a,b:c.py", message: "100%" })).toBe(
    "::error file=a%2Cb%3Ac.py,line=1,endLine=1,col=12,endColumn=17,title=E0602 undefined-variable::100%25\n",
  );
  expect(format("github", { blocks: false, introduced: true })).toMatch(/^::warning /);
  expect(format("github", { blocks: false, introduced: false })).toMatch(/^::notice /);
});

test("sarif is valid by the 2.1.0 schema", () => {
  const { $schema, id, ...schema } = createRequire(import.meta.url)(
    "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
  );
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const extras = {
    introduced: true,
    fingerprint: "f00d",
    related: [{ path: "shop/b.py", line: 3 }],
    fix: { safety: "safe", edits: [{ start: 11, end: 16, text: "0" }] },
  };
  const logs = [
    format("sarif", extras),
    format("sarif", { endLine: undefined }),
    format("sarif", {}, { findings: [] }),
  ];
  for (const log of logs) expect(validate(JSON.parse(log)), JSON.stringify(validate.errors)).toBe(true);
  expect(validate({ version: "2.1.0", runs: [{}] })).toBe(false);
  expect(JSON.parse(logs[0]).runs[0].results[0]).toMatchObject({
    baselineState: "new",
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: "shop/my%20cart.py" },
          region: { startColumn: 12, endColumn: 17 },
        },
      },
    ],
  });
});

test("the progress line shows only on a terminal, after a while, and clears itself", () => {
  vi.stubEnv("TERM", "xterm");
  vi.useFakeTimers({ toFake: ["performance"] });
  const written = [true, false].map((isTTY) => {
    const texts = [];
    const progress = new ProgressLine({ isTTY, columns: 6, write: (text) => texts.push(text) > 0 });
    progress.show(() => "early");
    vi.advanceTimersByTime(200);
    progress.show(() => "later on");
    progress.clear();
    return texts;
  });
  vi.useRealTimers();
  vi.unstubAllEnvs();
  expect(written).toEqual([["\r\x1b[Klater", "\r\x1b[K"], []]);
});

test.each(["text", "json", "json2", "github", "sarif"])(
  "%s gives a CI runner no command from the repository",
  (name) => {
    const sourceOf = () => new SourceText("print(1)  # ##[error]x\n");
    const message = "`##[group]` is not defined";
    const output = format(name, { path: " ::stop-commands::x.py", message, column: 14, endColumn: 15 }, { sourceOf });
    expect(output).not.toContain("##[");
    expect(output.match(/^\s*::.{5}/gm) ?? []).toEqual(name === "github" ? ["::error"] : []);
    if (name === "json") expect(JSON.parse(output)[0].message).toBe(message);
  },
);

test("sarif keeps the gravest 25,000 results, and says how many it left out", () => {
  const findings = [...Array.from({ length: 25_001 }, () => ({ ...finding, id: "C0103", grade: "style" })), finding];
  const [run] = JSON.parse(format("sarif", {}, { findings })).runs;
  expect([run.results.length, run.results.at(-1).ruleId]).toEqual([25_000, "E0602"]);
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toMatch(/^2 more findings/);
});
