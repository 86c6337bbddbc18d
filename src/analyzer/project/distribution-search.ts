// Searches a dependency's text, for code that would make a missing member exist. Only a would-be finding pays for it.
import type { Distribution } from "./distributions.js";
import { remember } from "./memo.js";

/** No program runs these, though some wheels bring them along. */
const TESTS = /(?:^|\/)tests\//;

const texts = new WeakMap<Distribution, ReadonlyMap<string, Buffer>>();
/** The tests of one project may read `mail.outbox` hundreds of times. */
const matches = new WeakMap<Distribution, Map<string, readonly string[]>>();

function textsOf(distribution: Distribution): ReadonlyMap<string, Buffer> {
  return remember(texts, distribution, () => {
    const paths = distribution.files.all.filter((path) => /\.pyi?$/.test(path) && !TESTS.test(path));
    return new Map(
      paths.map((path) => {
        const { buffer, byteOffset, length } = distribution.read(path) ?? new Uint8Array();
        return [path, Buffer.from(buffer, byteOffset, length)];
      }),
    );
  });
}

/** The files that have `word` in them and match the pattern. */
export function filesMatching(distribution: Distribution, word: string, pattern: RegExp): readonly string[] {
  const known = remember(matches, distribution, () => new Map<string, readonly string[]>());
  return remember(known, `${word} ${pattern}`, () =>
    [...textsOf(distribution)].flatMap(([path, text]) =>
      text.includes(word) && pattern.test(text.toString()) ? path : [],
    ),
  );
}
