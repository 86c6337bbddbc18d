import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readFixture } from "../scripts/docs/fixtures.js";
import { referencePages } from "../scripts/docs/reference.js";
import { MESSAGES, messageNamed } from "../src/analyzer/config/messages/catalogue.js";
import { WITHOUT_RULE } from "../src/analyzer/config/messages/without-rule.js";
import { ruleNamed, rules } from "../src/analyzer/engine/rule-set.js";
import { packageRoot } from "../src/assets.js";

const symbols = MESSAGES.map(({ symbol }) => symbol).filter((symbol) => !WITHOUT_RULE.has(symbol));
const lackingCase = (among, isWanted) => among.filter((symbol) => !readFixture(symbol)?.some(isWanted));

test("every message has a rule, or a reason why not", () => {
  expect(symbols.filter((symbol) => !ruleNamed(symbol))).toEqual([]);
  expect([...WITHOUT_RULE.keys()].filter((symbol) => ruleNamed(symbol) || !messageNamed(symbol))).toEqual([]);
});

test("every rule is a message of Pylint's, once, and with its id", () => {
  expect(rules.filter((rule) => messageNamed(rule.name)?.id !== rule.id || ruleNamed(rule.name) !== rule)).toEqual([]);
});

test("every message has a firing fixture", () => {
  expect(lackingCase(symbols, ({ expected }) => expected.length > 0)).toEqual([]);
});

test("every message has a silent fixture", () => {
  expect(lackingCase(symbols, ({ expected, files }) => expected.length === 0 && files.length > 0)).toEqual([]);
});

test("every rule that offers a fix has a fixture that shows it", () => {
  const fixing = rules.filter(({ fixSafety }) => fixSafety).map(({ name }) => name);
  const showsFix = ({ fixed, files }) => fixed.some((after) => files.every(({ text }) => text !== after.text));
  expect(lackingCase(fixing, showsFix)).toEqual([]);
});

test("the rule reference is up to date", () => {
  const docs = join(packageRoot, "docs");
  const pages = referencePages();
  const advice = "run `npm run docs`";
  expect(["rules.md", ...readdirSync(join(docs, "rules")).map((name) => `rules/${name}`)].sort(), advice).toEqual(
    [...pages.keys()].sort(),
  );
  expect(
    [...pages].filter(([path, text]) => readFileSync(join(docs, path), "utf8") !== text).map(([path]) => path),
    advice,
  ).toEqual([]);
});
