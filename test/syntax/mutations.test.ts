import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { loadParser, parseFile } from "../../src/analyzer/syntax/parse.js";
import { treeOf } from "./support.js";

beforeAll(loadParser);

const SAMPLE = `"""Stock."""
from . import (a as b, c)
@cached(size=0x10)
class Shelf[T: int = bool](Base, metaclass=Meta):  # why
    async def take(self, /, *names: str, count=1.5e3, **rest) -> T | None:
        async with lock as (first, *others), \\
                other:
            print(f"{names!r:>{count}} é {{", b'\\x00', end="")
        try:
            total = [x ** -2 async for x in self.items[1:, ::2] if (y := x) is not None]
        except* (KeyError, OSError) as error:
            del rest["a"]; raise Missing from error
        match count:
            case [1, *more] | {"k": -1, **more} | Point(x=0) as found if more: yield {**rest, 1: lambda z=1: z}
        while not names: names += 1,
        else: return await names if names else ...
`;
const WORDS = [
  ..."()[]{},:;.=*@!'\"\\#\n\r\t \f-|é\0",
  ...`** := -> ''' f" {{ if else for in as not lambda yield await async case _ 1 x`.split(" "),
];
const SETTINGS = { seed: 1, numRuns: 1500 };

function expectSound(bytes: Uint8Array) {
  const { tree, problem, source } = parseFile(bytes);
  if (!tree) {
    expect(problem.line >= 1 && problem.line <= source.lineCount + 1 && problem.column >= 0).toBe(true);
    return;
  }
  const isSound = ({ start, end, line, index, last, parent }, place) =>
    index === place &&
    last <= parent.last &&
    start <= end &&
    end <= source.text.length &&
    line === source.lineAt(start);
  expect(tree.nodes.every(isSound)).toBe(true);
}

test("every truncation gives a tree or a problem", () => {
  treeOf(SAMPLE);
  const bytes = Buffer.from(SAMPLE);
  for (let length = 0; length <= bytes.length; length++) expectSound(bytes.subarray(0, length));
});

test("edits give a tree or a problem", () => {
  const edit = fc.tuple(fc.noBias(fc.nat(SAMPLE.length)), fc.nat(6), fc.constantFrom("", ...WORDS));
  const apply = (text, [at, length, word]) => text.slice(0, at) + word + text.slice(at + length);
  const edited = fc.array(edit, { minLength: 1, maxLength: 2 }).map((edits) => edits.reduce(apply, SAMPLE));
  fc.assert(
    fc.property(edited, (text) => expectSound(Buffer.from(text))),
    SETTINGS,
  );
});

test("word salad and random bytes give a tree or a problem", () => {
  const salad = fc.array(fc.constantFrom(...WORDS)).map((words) => Buffer.from(words.join(" ")));
  fc.assert(fc.property(fc.oneof(salad, fc.uint8Array()), expectSound), SETTINGS);
});

test("line endings change neither the tokens nor the tree", () => {
  const outline = (text) => {
    const { nodes, tokens } = treeOf(text);
    return [
      nodes.map(({ kind, line }) => kind + line),
      Array.from({ length: tokens.count }, (_, at) => tokens.kind(at)),
    ];
  };
  for (const ending of ["\r\n", "\r"]) expect(outline(SAMPLE.replaceAll("\n", ending))).toEqual(outline(SAMPLE));
});
