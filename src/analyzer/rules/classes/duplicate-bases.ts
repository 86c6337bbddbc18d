import { defineRule } from "../define-rule.js";
import { removeListItem } from "../support/edits.js";

export default defineRule({
  id: "E0241",
  name: "duplicate-bases",
  reach: "project",
  rationale: "Python raises `TypeError` for a class that lists the same base twice.",
  message: (args: { name: string; base: string }) => `\`${args.name}\` lists \`${args.base}\` twice: remove one`,
  fixSafety: "unsafe",
  visit: {
    ClassDef(node, { report, model }) {
      if (node.bases.length < 2) return;
      const bases = model.basesOf(model.classOf(node));
      // Each call of a class factory makes another class, though we know them as one, and `typing` drops an alias
      // whose class is listed anyway.
      const isAlias = (at: number) => node.bases[at]?.kind === "Subscript";
      const index = bases.findIndex((base, at) => {
        const first = bases.indexOf(base);
        return base && first < at && (base.stub ? isAlias(first) === isAlias(at) : node.bases[at]?.kind !== "Call");
      });
      const [base, written] = [bases[index], node.bases[index]];
      if (!base || !written || model.context.isErrorExpected(node, "TypeError")) return;
      report(node, { name: node.name, base: base.name }, { fix: removeListItem(written) });
    },
  },
});
