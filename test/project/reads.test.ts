import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { Analyzer } from "../../src/analyzer/engine/analyzer.js";
import { rules } from "../../src/analyzer/engine/rule-set.js";
import { stateOf } from "../../src/analyzer/project/reads.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { GENERATED_CHANGES } from "../support/generated-changes.js";
import { memorySnapshot } from "../support/memory-snapshot.js";

// Cycles and copies are properties of the whole project.
const symbols = new Set(
  rules.map(({ name }) => name).filter((name) => !["cyclic-import", "duplicate-code"].includes(name)),
);

function analyseAll(snapshot) {
  const analyzer = new Analyzer(snapshot, { recordsReads: true });
  const analyse = (path) => analyzer.project.reads.during(() => analyzer.analyze(path, { symbols }).findings);
  return { project: analyzer.project, files: new Map(snapshot.paths().map((path) => [path, analyse(path)])) };
}

beforeAll(loadParser);

it("records the files and searches that an answer used, also when it was remembered", () => {
  const user = "from boxes import Box\nprint(Box().size)\n";
  const { files } = analyseAll(
    memorySnapshot({ "a.py": user, "b.py": user, "boxes.py": "class Box: pass\n", "other.py": "" }),
  );
  const { facts } = files.get("b.py");
  expect(facts).toEqual(
    expect.arrayContaining([
      ["file", "boxes.py"],
      ["import", "b.py", "boxes", 0],
      ["search", "size", "stored"],
    ]),
  );
  expect(facts).not.toContainEqual(["file", "other.py"]);
  expect(JSON.parse(JSON.stringify(facts))).toEqual(facts);
});

it.each(GENERATED_CHANGES)("a file's findings stand while the facts that it read do, in %s code", (_, changes) => {
  let standing = 0;
  const property = fc.property(changes, ({ base, head }) => {
    const [before, after] = [analyseAll(base), analyseAll(head)];
    for (const [path, { result, facts }] of before.files) {
      if (facts.some((fact) => stateOf(before.project, fact) !== stateOf(after.project, fact))) continue;
      expect(after.files.get(path).result).toEqual(result);
      standing += 1;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
  expect(standing).toBeGreaterThan(40);
});
