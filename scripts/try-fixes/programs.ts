// Small programs: a shape, with operands and values of many kinds, in one of the places where code can stand.
import fc from "fast-check";
import { SHAPES } from "./shapes.js";

const VALUES = [
  ..."0 1 2 -1 0.5 True None float('nan') 'a.b' [] [1,2] (1,2) {1} {1:2}".split(" "),
  ..."Spy(0) Spy(1) Spy(2) SpyInt(0) SpyInt(1) SpyStr('a.b') SpyList([1]) SpySet({1}) SpyDict({1:2})".split(" "),
];
const ITERABLES = ["range(3)", "[2, 1]", "'ab'", "Spy(1)", "SpySet({1})", "[Spy(1), Spy(1)]", "iter(Spy(1))", "c"];

const indented = (block: string) => block.replace(/^(?=.)/gm, "    ");

type Place = (values: readonly string[], body: string) => string;

const assigned = (values: readonly string[]) => values.map((value, index) => `${"abc"[index]} = ${value}`).join("\n");

const PLACES: readonly Place[] = [
  (values, body) => `${assigned(values)}\n${body}`,
  (values, body) => `def main():\n${indented(`${assigned(values)}\n${body}`)}\nmain()`,
  (values, body) => `def main(a, b, c):\n${indented(body)}\nmain(${values.join(", ")})`,
  (values, body) => `def main(a: int, b: int, c: list):\n${indented(body)}\nmain(${values.join(", ")})`,
  (values, body) => `${assigned(values)}\nclass Main:\n${indented(body)}\nshow("a" in vars(Main))`,
  (values, body) => `from impostors import *\n${assigned(values)}\n${body}`,
];

/** Mostly the plain name, since that is where fixes are offered as safe. */
function operandNamed(name: string) {
  const others = fc.constantFrom(`step(${name})`, `${name}.next`, "0", "1", "0.5", "True", "'a'", "missing");
  return fc.oneof(fc.constant(name), others);
}

export function generatePrograms(seed: number, count: number): string[] {
  const value = fc.constantFrom(...VALUES);
  const choices = fc.record({
    shape: fc.nat(),
    place: fc.constantFrom(...PLACES),
    values: fc.tuple(value, value, value),
    operands: fc.record({
      A: operandNamed("a"),
      B: operandNamed("b"),
      C: operandNamed("c"),
      ROWS: fc.constantFrom(...ITERABLES),
    }),
    ending: fc.constantFrom("\n", "\n", "\n", "", "\n\n"),
  });
  const symbols = Object.keys(SHAPES);
  return fc
    .sample(choices, { seed, numRuns: count, unbiased: true })
    .map(({ shape, place, values, operands, ending }, index) => {
      const symbol = symbols[index % symbols.length] ?? "";
      const shapes = SHAPES[symbol] ?? [];
      const filled = Object.entries(operands).reduce(
        (text, [name, operand]) => text.replace(new RegExp(String.raw`\b${name}\b`, "g"), operand),
        shapes[shape % shapes.length] ?? "",
      );
      return place(values, filled) + ending;
    });
}
