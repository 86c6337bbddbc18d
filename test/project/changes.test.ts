import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { Project } from "../../src/analyzer/project/project.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { type Case, outcomeOf } from "../review/support.js";
import { memorySnapshot } from "../support/memory-snapshot.js";

beforeAll(loadParser);

const CYCLE = ["cyclic-import"];
const COPY = ["duplicate-code"];
const cycle = { "a.py": "import b\n", "b.py": "from a import x\n" };
const block = (count: number, name = "step") =>
  Array.from({ length: count }, (_, index) => `print("${name}", ${index})\n`).join("");

describe("cycles and copies in a review", () => {
  it.each<Case>([
    [
      "a cycle sits on the added import",
      { "a.py": "", "b.py": "import a\n" },
      { "a.py": "import b\n" },
      ["a.py:1 cyclic-import"],
    ],
    [
      "a cycle of new files is reported once",
      {},
      { "a.py": "import b\n", "b.py": "import a\n" },
      ["b.py:1 cyclic-import"],
    ],
    [
      "an edited import leaves its cycle old",
      { ...cycle, "a.py": "import b\nx = y = 1\n" },
      { "b.py": "from a import x, y\n" },
      ["b.py:1 cyclic-import old"],
    ],
    ["a second import closes nothing", cycle, { "a.py": "import b\nimport b as c\n" }, [], CYCLE],
    [
      "an import that leaves a typing block closes a cycle",
      { "a.py": "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    import b\n", "b.py": "import a\n" },
      { "a.py": "import b\n" },
      ["a.py:1 cyclic-import"],
    ],
    [
      "a copy sits in the file that got it",
      { "a.py": "A = 1\n", "z.py": block(6) },
      { "a.py": `A = 1\n${block(6)}` },
      ["a.py:2 duplicate-code"],
    ],
    ["two new copies are reported once", {}, { "a.py": block(6), "b.py": block(6) }, ["b.py:1 duplicate-code"]],
    [
      "a copy with other line ends and comments is found",
      { "a.py": block(6).replaceAll("\n", "  # note\r\n") },
      { "b.py": block(6) },
      ["b.py:1 duplicate-code"],
    ],
    ["a moved block is no copy", { "a.py": `A = 1\n${block(6)}` }, { "a.py": "A = 1\n", "b.py": block(6) }, [], COPY],
    [
      "an old copy that grows stays old",
      { "a.py": block(6), "b.py": block(6) },
      { "a.py": block(7), "b.py": block(7) },
      [],
      COPY,
    ],
    [
      "an edit beside an old copy adds nothing",
      { "a.py": block(6), "b.py": block(6) },
      { "a.py": `A = 1\n${block(6)}` },
      [],
      COPY,
    ],
    [
      "an edit inside an old copy adds nothing",
      { "a.py": block(14), "b.py": block(14) },
      { "b.py": block(14).replace("7", "70") },
      [],
      COPY,
    ],
    [
      "edits beside both halves of an old copy add nothing",
      { "a.py": block(6), "b.py": block(6) },
      { "a.py": `A = 1\n${block(6)}`, "b.py": `${block(6)}B = 1\n` },
      [],
      COPY,
    ],
    [
      "a second block from the same file is new",
      { "a.py": `${block(6)}A = 1\n${block(6, "more")}`, "b.py": block(6) },
      { "b.py": `${block(6)}B = 1\n${block(6, "more")}` },
      ["b.py:8 duplicate-code"],
    ],
  ])("%s", async (...row) => {
    expect(await outcomeOf(...row)).toEqual(row[3]);
  });
});

describe("cycles of a whole project", () => {
  const cyclesOf = (edges: (readonly [number, number])[], size: number) => {
    const files = Object.fromEntries(Array.from({ length: size }, (_, index) => [`m${index}.py`, ""]));
    for (const [from, to] of edges) files[`m${from}.py`] += `import m${to}\n`;
    const project = new Project(memorySnapshot(files));
    return Object.keys(files).flatMap((path) => project.cycles.closedIn(path));
  };

  it("covers every import that lies on a cycle, with real cycles and none twice", () => {
    const node = fc.integer({ min: 0, max: 6 });
    const graphs = fc.array(
      fc.tuple(node, node).filter(([from, to]) => from !== to),
      { maxLength: 16 },
    );
    const property = fc.property(graphs, (edges) => {
      const reaches = (from: number, to: number) => {
        const seen = new Set([from]);
        for (const current of seen) for (const [a, b] of edges) if (a === current) seen.add(b);
        return seen.has(to);
      };
      const cycles = cyclesOf(edges, 7);
      const keys = cycles.map((links) => links.map(({ importer, imported }) => `${importer} ${imported}`).sort());
      const cyclic = edges.filter(([from, to]) => reaches(to, from)).map(([from, to]) => `m${from}.py m${to}.py`);
      expect(new Set(keys.flat())).toEqual(new Set(cyclic));
      expect(new Set(keys.map(String)).size).toBe(cycles.length);
      for (const links of cycles) {
        expect(links.map(({ imported }) => imported)).toEqual(
          [...links.slice(1), links[0]].map(({ importer }) => importer),
        );
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("follows a ring of thousands of modules", () => {
    const ring = Array.from({ length: 5000 }, (_, index) => [index, (index + 1) % 5000] as const);
    expect(cyclesOf(ring, 5000).map(({ length }) => length)).toEqual([5000]);
  });
});
