import { beforeAll, describe, expect, it } from "vitest";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { DEFAULT_POLICY } from "../../src/review/policy/policy.js";
import { review } from "../../src/review/review.js";
import { memorySnapshot } from "../support/memory-snapshot.js";

beforeAll(loadParser);

/** The comments of a review in which `edit` is made to orders.py. */
function commentsOn(files, edit: (text: string) => string) {
  const base = memorySnapshot(files);
  const head = memorySnapshot({ ...files, "orders.py": edit(files["orders.py"]) });
  return review({ base, head, policy: DEFAULT_POLICY })
    .findings.filter(({ introduced, grade }) => introduced && (grade === "certain" || grade === "likely"))
    .map(({ path, line, symbol, blocks }) => `${path}:${line} ${symbol}${blocks ? " blocks" : ""}`);
}

describe("a use that fitted before the change", () => {
  const orders =
    "class Order:\n    def total(self):\n        return 1\n\nclass Plain(Order):\n    pass\n\nclass Rush(Order):\n    def total(self):\n        return 2\n";
  const files = {
    "orders.py": orders,
    "report.py":
      'import orders\n\ndef show(by_day: "dict[str, list[orders.Order]]"):\n    for order in by_day["mon"]:\n        order.total()\n',
  };

  it("is found through containers in an untouched file, though a subclass keeps the old name", () => {
    expect(commentsOn(files, (text) => text.replace("total", "amount"))).toEqual(["report.py:5 no-member blocks"]);
  });

  it("breaks on a new parameter, though an override still takes the call", () => {
    expect(commentsOn(files, (text) => text.replace("self", "self, rate"))).toContain(
      "report.py:5 no-value-for-parameter blocks",
    );
  });

  it("drops the coroutine of a method that became async", () => {
    expect(commentsOn(files, (text) => text.replace("def", "async def"))).toContain(
      "report.py:5 unawaited-coroutine blocks",
    );
  });

  it("still works when the method moved down into the subclasses", () => {
    const pushDown = (text) =>
      text
        .replace("def total(self):\n        return 1", "kind = 1")
        .replace("pass", "def total(self):\n        return 1");
    expect(commentsOn(files, pushDown)).toEqual([]);
  });

  it.each([
    ["functions", "def make():\n            pass", "def make(size):\n            pass", "make()"],
    ["classes", "class Box:\n            size = 1", "class Box:\n            pass", "Box().size"],
  ])("is no proof where two branches define %s of one name", (_, first, second, use) => {
    const text = `def run(mode):\n    if mode:\n        ${first}\n    else:\n        ${second}\n    return lambda: [${use}]\n`;
    expect(commentsOn({ "orders.py": text }, (old) => `${old}LIMIT = 1\n`)).toEqual([]);
  });

  it("may still work when a base that we cannot see has the method", () => {
    const unseen = { ...files, "orders.py": `import vendor\n${orders.replace("Order:", "Order(vendor.Base):")}` };
    expect(commentsOn(unseen, (text) => text.replace("total", "amount"))).toEqual([]);
  });
});

it("asks a function's own file for its callers, however many others call that name", () => {
  const others = Array.from({ length: 25 }, (_, index) => [`a${index}.py`, "import shop\n\nshop.create()\n"]);
  const text =
    "import vault\n\ndef create(settings: dict):\n    return settings.base_url\n\ncreate(vault.settings())\n";
  expect(commentsOn({ ...Object.fromEntries(others), "orders.py": "" }, () => text)).toEqual(["orders.py:4 no-member"]);
});

describe("an attribute that may be None", () => {
  const guarded =
    "class Till:\n    def __init__(self):\n        self.drawer: Drawer | None = None\n\n    def close(self):\n        if self.drawer:\n            self.drawer.shut()\n\nclass Drawer:\n    def shut(self):\n        pass\n";
  const unguard = (text) => text.replace("if self.drawer:\n    ", "pass\n");

  it("gets a comment when the change removes its test", () => {
    expect(commentsOn({ "orders.py": guarded }, unguard)).toEqual(["orders.py:7 possibly-none"]);
  });

  it("gets one when the change makes it optional", () => {
    const required = unguard(guarded).replace("Drawer | None = None", "Drawer = Drawer()");
    expect(commentsOn({ "orders.py": required }, () => unguard(guarded))).toEqual(["orders.py:7 possibly-none"]);
  });

  it("gets one when the test is removed and the `None` comes from a call", () => {
    const text =
      "def find(name):\n    return Till() if name else None\n\nclass Till:\n    def open(self, name):\n        self.other = find(name)\n        if self.other:\n            self.other.open(name)\n";
    expect(commentsOn({ "orders.py": text }, (old) => old.replace("if self.other:\n    ", "pass\n"))).toEqual([
      "orders.py:8 possibly-none",
    ]);
  });

  it("gets none in new code", () => {
    expect(commentsOn({ "orders.py": "" }, () => unguard(guarded))).toEqual([]);
  });
});
