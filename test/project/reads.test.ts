import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { Configurations, settingsFrom } from "../../src/analyzer/config/configurations.js";
import { Analyzer } from "../../src/analyzer/engine/analyzer.js";
import { FileCache } from "../../src/analyzer/project/file-cache.js";
import { factOf } from "../../src/analyzer/project/reads.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { DEFAULT_POLICY } from "../../src/review/policy/policy.js";
import { review } from "../../src/review/review.js";
import { GENERATED_CHANGES } from "../support/generated-changes.js";
import { environmentOf } from "../support/installed.js";
import { memorySnapshot } from "../support/memory-snapshot.js";
import { memoryStore } from "../support/memory-store.js";

const pythonIn = (snapshot) => snapshot.paths().filter((path) => path.endsWith(".py"));

function open(snapshot, store?, environments?) {
  const configurations = new Configurations(snapshot, { overrides: settingsFrom("flags", { enable: "hunklint" }) });
  return new Analyzer(snapshot, { configurations, store, environments, keepsFindings: "own" });
}

function checkAll(snapshot, store?, environments?) {
  const analyzer = open(snapshot, store, environments);
  return pythonIn(snapshot).map((path) => analyzer.analyze(path));
}

function factsOfLast(snapshot, paths) {
  const store = memoryStore();
  const analyzer = open(snapshot, store);
  for (const path of paths) analyzer.analyze(path);
  const [entry] = [...store.tables.get("findings").values()].slice(-1);
  return JSON.parse(Buffer.from(entry).toString()).facts.map((key) => factOf(key).fact);
}

beforeAll(loadParser);

it("records the files and searches that an answer used, also when it was remembered", () => {
  const user = "from boxes import Box\nprint(Box().size)\n";
  const snapshot = memorySnapshot({ "a.py": user, "b.py": user, "boxes.py": "class Box: pass\n", "other.py": "" });
  const facts = factsOfLast(snapshot, ["a.py", "b.py"]);
  expect(facts).toEqual(
    expect.arrayContaining([
      ["file", "boxes.py"],
      ["import", "b.py", "boxes", "0"],
      ["search", "size", "stored"],
    ]),
  );
  expect(facts).not.toContainEqual(["file", "other.py"]);
});

it.each(GENERATED_CHANGES)("a file reads after the others all that it reads alone, in %s code", (_, changes) => {
  const property = fc.property(changes, fc.nat(), ({ head }, pick) => {
    const paths = pythonIn(head);
    const [last] = paths.splice(pick % paths.length, 1);
    expect(factsOfLast(head, [...paths, last])).toEqual(expect.arrayContaining(factsOfLast(head, [last])));
  });
  fc.assert(property, { seed: 4, numRuns: 30 });
});

const SETTINGS = [
  "[MAIN]\ndisable=no-member\n",
  "[MAIN]\nmax-line-length=30\nmin-similarity-lines=1\n",
  "[MAIN]\nsource-roots=depot,shop\n",
  "[MAIN]\npy-version=3.8\nload-plugins=pylint.extensions.typing\n",
  "[MAIN]\nignore=units.py,orders.py\n",
];

/** Each takes the files, one of them, and a number to choose by. */
const STEPS = {
  remove: (files, path) => Object.fromEntries(Object.entries(files).filter(([other]) => other !== path)),
  rename: (files, path) => ({ ...STEPS.remove(files, path), [path.replace(".py", "_old.py")]: files[path] }),
  copy: (files, path) => ({ ...files, [path.replace(/\w+\.py$/, "a_copy.py")]: files[path] }),
  shift: (files, path) => ({ ...files, [path]: `\n${files[path]}` }),
  silence: (files, path) => ({ ...files, [path]: `# pylint: disable=R\n${files[path]}` }),
  damage: (files, path) => ({ ...files, [path]: `${files[path]}\ndef (` }),
  close: (files, path, pick) => ({
    ...files,
    [path]: `${files[path]}\nimport ${Object.keys(files)[pick % 3].replace(".py", "").replaceAll("/", ".")}\n`,
  }),
  stub: (files, path) => ({ ...files, [`${path}i`]: "" }),
  ignore: (files) => ({ ...files, ".gitignore": "*.py\n" }),
  configure: (files, path, pick) => ({
    ...files,
    [path.replace(/\w+\.py$/, "pylintrc")]: SETTINGS[pick % SETTINGS.length],
  }),
  unconfigure: (files) => Object.fromEntries(Object.entries(files).filter(([path]) => !path.endsWith("pylintrc"))),
};
const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(50)), { minLength: 2, maxLength: 4 });

/** The head, and then what each step makes of it. */
function historyOf(head, taken) {
  let files = Object.fromEntries(head.paths().map((path) => [path, head.read(path).toString()]));
  const later = taken.map(([step, pick]) => {
    const paths = Object.keys(files).filter((path) => path.endsWith(".py"));
    if (paths.length > 2) files = STEPS[step](files, paths[pick % paths.length], pick);
    return memorySnapshot(files);
  });
  return [head, ...later];
}

it.each(GENERATED_CHANGES)(
  "stored findings equal fresh ones as files and settings change, in %s code",
  (_, changes) => {
    let [asked, analysed] = [0, 0];
    const property = fc.property(changes, steps, ({ base, head }, taken) => {
      const store = memoryStore();
      for (const snapshot of [base, ...historyOf(head, taken), base]) {
        expect(checkAll(snapshot, store)).toEqual(checkAll(snapshot));
        asked += pythonIn(snapshot).length;
      }
      analysed += store.writesTo("findings");
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
    expect(asked - analysed).toBeGreaterThan(100);
  },
);

it.each(GENERATED_CHANGES)(
  "a review gives the same verdict with what earlier ones stored, in %s code",
  (_, changes) => {
    const property = fc.property(changes, steps, ({ base, head }, taken) => {
      const store = memoryStore();
      const history = historyOf(head, taken);
      const pairs = [...history.map((pushed) => [base, pushed]), [history.at(-1), head]];
      for (const [from, to] of pairs) {
        const input = { base: from, head: to, policy: DEFAULT_POLICY, skip: { fixes: true } };
        expect(review({ ...input, store })).toEqual(review(input));
      }
    });
    fc.assert(property, { seed: 5, numRuns: 15 });
  },
);

it("analyses a file again when a package that it uses changes, and no other file", () => {
  const user = "import wheels\nwheels.spin()\n";
  const snapshot = memorySnapshot({ "a.py": user, "b.py": user, "c.py": "print(1)\n" });
  const installed = (text) => {
    const environment = environmentOf({ "site-packages/wheels/__init__.py": text });
    return { of: () => environment };
  };
  const store = memoryStore();
  for (const text of ["def spin(): ...\n", "def spin(): ...\n", "def turn(): ...\n"]) {
    expect(checkAll(snapshot, store, installed(text))).toEqual(checkAll(snapshot, undefined, installed(text)));
  }
  expect(store.writesTo("findings")).toBe(3 + 0 + 2);
});

it("adds nothing to the summaries in memory when a review is repeated", () => {
  const files = { "a.py": "import b\n", "b.py": "x = 1\n" };
  const [base, head] = [memorySnapshot(files), memorySnapshot({ ...files, "b.py": "import a\n" })];
  const cache = new FileCache();
  const partsAfterReview = () => {
    review({ base, head, policy: DEFAULT_POLICY, cache });
    return [...cache.summaryOf("a.py", head.blobId("a.py")).keys()];
  };
  expect(partsAfterReview()).toEqual(partsAfterReview());
});
