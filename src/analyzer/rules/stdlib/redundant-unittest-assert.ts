import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

/** How many of the first arguments each method tests. */
const TESTED_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ["assertTrue", 1],
  ["assertFalse", 1],
  ["assertEqual", 2],
  ["assertNotEqual", 2],
]);

export default defineRule({
  id: "W1503",
  name: "redundant-unittest-assert",
  reach: "project",
  rationale: "An assertion about constants has the same outcome whatever the code under test does.",
  message: ({ name }: { name: string }) =>
    `\`${name}\` tests only constants here: pass the value under test, or call \`fail\``,
  visit: {
    only: callsNamed(...TESTED_ARGUMENTS.keys()),
    Call(node, { model, report }) {
      if (node.func.kind !== "Attribute") return;
      const name = node.func.attr;
      const count = TESTED_ARGUMENTS.get(name);
      if (!count || node.args.length < count) return;
      if (!node.args.slice(0, count).every(({ kind }) => kind === "Constant")) return;
      if (!model.refersTo(node.func, `unittest.case.TestCase.${name}`)) return;
      // `assertTrue(False)` is a way to write `fail()`, and `assertTrue("ok", result)` has its arguments swapped.
      const isDeliberate = node.args
        .slice(0, count)
        .every((value) => value.kind === "Constant" && value.type === "bool");
      report(node, { name }, { grade: isDeliberate ? "advice" : "likely" });
    },
  },
});
