import type { ExampleFile, Examples } from "../../src/cli/explain/description.js";
import { DEFAULT_PATH, differencesOf, type Expectation, type FixtureFile, readFixture } from "./fixtures.js";

function shown(file: FixtureFile, symbol: string, expected: readonly Expectation[]): ExampleFile {
  const { path, language, written, isEscaped, repeat } = file;
  // A marker would undo an example that is about white space, or about how a line ends.
  const marked = written.split("\n").map((text, index) => {
    const isMarked =
      !isEscaped && /[^\s\\]$/.test(text) && expected.some((place) => place.path === path && place.line === index + 1);
    return isMarked ? `${text}  # <- ${symbol}` : text;
  });
  const text = marked.join("\n") + (repeat > 1 ? `# ... and so on, ${repeat} times\n` : "");
  return path === DEFAULT_PATH ? { language, text } : { path, language, text };
}

/** The first firing case is the bad example; its fixed form, or else the first silent case, is the good one. */
export function examplesOf(symbol: string): Examples | undefined {
  const cases = readFixture(symbol) ?? [];
  const firing = cases.find(({ expected }) => expected.length > 0);
  const good = firing?.fixed.length ? firing.fixed : cases.find(({ expected }) => expected.length === 0)?.files;
  if (!firing || !good) return undefined;
  const differs = (file: FixtureFile) =>
    !firing.files.some(({ path, text }) => path === file.path && text === file.text);
  const changed = good.filter(differs);
  return {
    bad: firing.files.map((file) => shown(file, symbol, firing.expected)),
    good: (changed.length > 0 ? changed : good).map((file) => shown(file, symbol, [])),
    differences: differencesOf(symbol),
  };
}
