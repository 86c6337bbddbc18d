import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "R0402",
  name: "consider-using-from-import",
  reach: "statement",
  rationale: "An alias that repeats the submodule's name is a `from` import written the long way.",
  message: ({ parent, child }: { parent: string; child: string }) =>
    `The alias only repeats the name: write \`from ${parent} import ${child}\``,
  // `from` skips loading the submodule when the package already has an attribute of that name.
  fixSafety: "unsafe",
  visit: {
    Import(node, { report }) {
      for (const { name, asname: child } of node.names) {
        // Pylint ignores everything after the first name that has no alias.
        if (child === undefined) return;
        if (!name.endsWith(`.${child}`)) continue;

        const parent = name.slice(0, -child.length - 1);
        const text = `${node.isLazy ? "lazy " : ""}from ${parent} import ${child}`;
        const fix = node.names.length === 1 ? [{ start: node.start, end: node.end, text }] : undefined;
        report(node, { parent, child }, { fix });
      }
    },
  },
});
