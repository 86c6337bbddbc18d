import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findRenames } from "../../src/review/changes/changed-paths.js";
import { FileDiff } from "../../src/review/changes/file-diff.js";
import { diffLines, splitLines } from "../../src/review/changes/line-diff.js";
import { memorySnapshot } from "../support/memory-snapshot.js";

const SEEDED = { seed: 20, numRuns: 400 };
const lines = fc.array(fc.constantFrom("a\n", "b\n", "    c\n", "\n", "a\r\n", "d\n"), { maxLength: 30, size: "max" });
const added = (base: string, head: string) =>
  new FileDiff(diffLines(splitLines(base), splitLines(head))).changedLines("head");

function patched(base: string[], head: string[]): string[] {
  const result = [...base];
  for (const hunk of diffLines(base, head).toReversed()) {
    result.splice(
      hunk.base.start - 1,
      hunk.base.end - hunk.base.start,
      ...head.slice(hunk.head.start - 1, hunk.head.end - 1),
    );
  }
  return result;
}

function longestCommon(a: string[], b: string[]): number {
  let row = new Array(b.length + 1).fill(0);
  for (const line of a) {
    const next = [0];
    for (const [at, other] of b.entries()) next.push(line === other ? row[at] + 1 : Math.max(row[at + 1], next[at]));
    row = next;
  }
  return row[b.length];
}

describe("the line diff", () => {
  it("splits any text without losing a character", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "\n", "\r", "\f", "\u2028") });
    fc.assert(
      fc.property(text, (any) => splitLines(any).join("") === any),
      SEEDED,
    );
  });

  it("turns the base into the head with the fewest changed lines", () => {
    const property = fc.property(lines, lines, (base, head) => {
      expect(patched(base, head)).toEqual(head);
      const kept = head.length - new FileDiff(diffLines(base, head)).changedLines("head").length;
      expect(kept).toBe(longestCommon(base, head));
    });
    fc.assert(property, SEEDED);
  });

  it("maps every unchanged line to an equal one and back", () => {
    const property = fc.property(lines, lines, (base, head) => {
      const diff = new FileDiff(diffLines(base, head));
      for (let line = 1; line <= head.length; line++) {
        const former = diff.across("head", line);
        expect(former === undefined).toBe(diff.hunkAt("head", line) !== undefined);
        if (former !== undefined)
          expect([base[former - 1], diff.across("base", former)]).toEqual([head[line - 1], line]);
      }
    });
    fc.assert(property, SEEDED);
  });

  it("stays right and quick when a large file is shuffled", () => {
    const base = Array.from({ length: 30_000 }, (_, n) => (n % 3 ? `line ${n}\n` : "\n"));
    const head = base.map((_, n) => base[n % 50 === 1 ? (n * 7919) % base.length : n]);
    expect(patched(base, head)).toEqual(head);
    expect(new FileDiff(diffLines(base, head)).changedLines("head").length).toBeLessThanOrEqual(600);
    expect(patched(base, base.toReversed())).toEqual(base.toReversed());
  });

  it("counts a changed line end as a change", () => {
    expect(added("a\nb\nc", "a\r\nb\nc\n")).toEqual([1, 3]);
  });

  it("puts a new function's edges where people see them", () => {
    const fn = (name: string) => `@cached\ndef ${name}():\n    return 1\n`;
    expect(added(`${fn("a")}\n${fn("c")}`, `${fn("a")}\n${fn("b")}\n${fn("c")}`)).toEqual([5, 6, 7, 8]);
    expect(added(fn("b"), `${fn("a")}\n${fn("b")}`)).toEqual([1, 2, 3, 4]);
  });

  it("knows which lines show in one hunk", () => {
    const at = (line: number) => ({ base: { start: line, end: line + 1 }, head: { start: line, end: line + 1 } });
    const diff = new FileDiff([at(10), at(17), at(25)]);
    const ranges = [
      [7, 20],
      [6, 10],
      [20, 22],
      [22, 28],
      [28, 29],
    ];
    expect(ranges.map(([first, last]) => diff.showsTogether(first, last))).toEqual([true, false, false, true, false]);
  });
});

describe("renamed files", () => {
  const body = (name: string) =>
    Array.from({ length: 10 }, (_, n) => `${name}_${n} = call('${name}', ${n})\n`).join("");
  const renames = (base, head) =>
    Object.fromEntries(
      findRenames(memorySnapshot(base), memorySnapshot(head), { removed: Object.keys(base), added: Object.keys(head) }),
    );

  it("are found when edited or reformatted, and not when rewritten", () => {
    const base = { "a.py": body("a"), "b.py": body("b"), "c.py": body("c") };
    const head = {
      "x.py": `${body("a")}more = 1\n`,
      "y.py": body("b").replaceAll("'", '"').replaceAll("\n", "\r\n"),
      "z.py": body("z"),
    };
    expect(renames(base, head)).toEqual({ "x.py": "a.py", "y.py": "b.py" });
  });

  it("go by their names when several have the same bytes", () => {
    const base = { "old/a/__init__.py": "", "old/b/__init__.py": "" };
    expect(renames(base, { "new/b/__init__.py": "" })).toEqual({ "new/b/__init__.py": "old/b/__init__.py" });
  });
});
