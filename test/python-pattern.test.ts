import fc from "fast-check";
import { expect, test } from "vitest";
import { PatternError } from "../src/analyzer/config/patterns/translate.js";
import { PythonPattern } from "../src/analyzer/config/python-pattern.js";

const r = String.raw;

test.each([
  [r`\w+`, "größe_1-x", "größe_1"],
  [r`(?a)\w+`, "größe", "gr"],
  [r`[^\W\dA-Z]+`, "éa_B", "éa_"],
  [r`[\W\d]+`, "-1é", "-1"],
  [r`\d+`, "٤2x", "٤2"],
  [r`é\b`, "éa", undefined],
  [r`é\B.`, "éa", "éa"],
  ["a$", "a\n", "a"],
  [r`a\Z`, "a\n", undefined],
  ["(?m)a$\n^b", "a\nb", "a\nb"],
  ["a.b", "a\rb", "a\rb"],
  ["a.b", "a\nb", undefined],
  ["(?s)a.b", "a\nb", "a\nb"],
  ["(?i)[a-c]+é", "AbCÉ", "AbCÉ"],
  ["(?i:a)b", "AB", undefined],
  ["(?i)a(?-i:b)", "Ab", "Ab"],
  ["(?x) a + [ ] b # why\n c", "aa bc", "aa bc"],
  ["(?P<q>['\"])x(?P=q)", "'x'", "'x'"],
  [r`(?>a)(b)\1`, "abb", "abb"],
  ["a++a", "aaa", undefined],
  ["a{,2}", "aaa", "aa"],
  ["a{x}]", "a{x}]", "a{x}]"],
  ["[]a-]+", "]-a", "]-a"],
  [r`\x41\101\u00e9\-\ (?#note)`, "AAé- ", "AAé- "],
  ["b", "ab", undefined],
])("%j matched against %j gives %j", (source, text, matched) => {
  expect(new PythonPattern(source).match(text)?.text).toBe(matched);
});

test("searches, matches in full and removes", () => {
  const pattern = new PythonPattern("b|bc");
  expect(pattern.search("abc")).toMatchObject({ start: 1, end: 2 });
  expect(pattern.fullMatch("bc")?.text).toBe("bc");
  expect(pattern.fullMatch("b\n")).toBeUndefined();
  expect(pattern.removeFrom("abab")).toBe("aa");
});

test("names the outermost group that matched last", () => {
  const pattern = new PythonPattern("(?P<snake>([a-z]+_?)+$)|(?P<camel>[a-z]+[A-Z])");
  expect([pattern.match("a_b")?.lastGroup, pattern.match("aB")?.lastGroup]).toEqual(["snake", "camel"]);
});

test.each([
  ["(a", "never closed"],
  ["a)", "closes no group"],
  ["[a", "never closed"],
  ["*.py", "nothing to repeat"],
  ["[z-a]", "backwards"],
  [r`\p`, "escape"],
  ["(a)(?(1)b)", "not supported"],
  ["(".repeat(5000), "nest"],
])("refuses a bad pattern (%#) and says why", (source, reason) => {
  expect(() => new PythonPattern(source).validated()).toThrow(reason);
});

test("any text is either a pattern that can be run or a PatternError", () => {
  const pieces = [..."()[]{}|*+?^$.\\-,:=!<>#aé12 ", "(?", "(?P<n>", "(?i)", "(?x)", r`\w`, r`\W`, r`\b`];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 10 }), (parts) => {
    let pattern;
    try {
      pattern = new PythonPattern(parts.join("")).validated();
    } catch (error) {
      expect(error).toBeInstanceOf(PatternError);
      return;
    }
    expect(() => [pattern.search("aé1"), pattern.fullMatch("a1")]).not.toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
