// Runs every case of fixtures/rules. scripts/docs/fixtures.ts describes their format.

import { readdirSync } from "node:fs";
import iconv from "iconv-lite";
import { beforeAll, describe, expect, test } from "vitest";
import { type FixtureCase, type FixtureFile, fixturesFolder, readFixture } from "../scripts/docs/fixtures.js";
import { messageNamed } from "../src/analyzer/config/messages/catalogue.js";
import type { Analyzer } from "../src/analyzer/engine/analyzer.js";
import { applyFixes } from "../src/analyzer/engine/apply-fixes.js";
import { fixFiles, verifyFix } from "../src/analyzer/engine/fix-files.js";
import { isPythonFile } from "../src/analyzer/engine/python-files.js";
import { ruleNamed } from "../src/analyzer/engine/rule-set.js";
import type { Finding } from "../src/analyzer/finding.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { memoryAnalyzer } from "./support/memory-snapshot.js";

beforeAll(loadParser);

const bytesOf = ({ text, encoding }: FixtureFile) => iconv.encode(text, encoding);

function findingsOf(analyzer: Analyzer, symbol: string): Finding[] {
  const { snapshot } = analyzer;
  const findings = snapshot
    .paths()
    .filter((path) => isPythonFile(path, () => snapshot.read(path)))
    .flatMap((path) => {
      const analysis = analyzer.analyze(path);
      expect(analysis.failures).toEqual([]);
      const broken = analysis.findings.find((finding) => finding.symbol === "syntax-error");
      if (broken && !ruleNamed(symbol).runsWithoutTree) expect.fail(`${path}:${broken.line}: ${broken.message}`);
      return analysis.findings;
    });
  return [...findings, ...analyzer.configurationFindings()].filter((finding) => finding.symbol === symbol);
}

function checkFixes(analyzer: Analyzer, fixture: FixtureCase, findings: Finding[]) {
  for (const finding of findings.filter(({ fix }) => fix)) {
    const result = applyFixes(analyzer.project.file(finding.path).parsed, [finding.fix])?.text;
    const complaint = `the fix on line ${finding.line} must parse, clear its finding and add no error:\n${result}`;
    expect(verifyFix(analyzer, finding), complaint).toBe(true);
  }
  const accepts = ({ symbol }: Finding) => symbol === findings[0]?.symbol;
  const results = fixFiles(
    analyzer,
    fixture.fixed.map(({ path }) => path),
    { allowsUnsafe: true, accepts },
  );
  for (const file of fixture.fixed) {
    const bytes = results.get(file.path)?.bytes ?? analyzer.snapshot.read(file.path);
    expect(iconv.decode(Buffer.from(bytes), file.encoding, { stripBOM: false })).toBe(file.text);
  }
}

function runCase(symbol: string, fixture: FixtureCase) {
  expect(ruleNamed(symbol), `no rule is called ${symbol}`).toBeDefined();
  const files = Object.fromEntries(fixture.files.map((file) => [file.path, bytesOf(file)]));
  // A case that switches messages itself keeps Pylint's defaults, for rules that give way to one another.
  const switchesItself = fixture.files.some(({ path, text }) => path === "pylintrc" && /^(en|dis)able *=/m.test(text));
  const extension = messageNamed(symbol)?.extension;
  const settings = { ...(!switchesItself && { disable: "all" }), enable: symbol };
  const analyzer = memoryAnalyzer(files, extension ? { ...settings, "load-plugins": extension } : settings);
  const findings = findingsOf(analyzer, symbol);

  const place = ({ path, line }) => `${path}:${line}`;
  const listing = findings.map((finding) => `${place(finding)} ${finding.message}`).join("\n");
  expect(findings.map(place).sort(), listing).toEqual(fixture.expected.map(place).sort());
  for (const expected of fixture.expected.filter(({ text }) => text)) {
    const messages = findings.filter((finding) => place(finding) === place(expected)).map(({ message }) => message);
    expect(messages.join("\n")).toContain(expected.text);
  }
  for (const expected of fixture.expected.filter(({ grade }) => grade)) {
    const grades = findings.filter((finding) => place(finding) === place(expected)).map(({ grade }) => grade);
    expect(new Set(grades), `the grade at ${place(expected)}`).toEqual(new Set([expected.grade]));
  }
  checkFixes(analyzer, fixture, findings);
}

for (const symbol of readdirSync(fixturesFolder).map((name) => name.replace(/\.md$/, ""))) {
  describe(symbol, () => {
    for (const fixture of readFixture(symbol) ?? []) test(fixture.title, () => runCase(symbol, fixture));
  });
}
