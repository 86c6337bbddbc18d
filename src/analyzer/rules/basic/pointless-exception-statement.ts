import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { insert } from "../support/edits.js";

export default defineRule({
  id: "W0133",
  name: "pointless-exception-statement",
  reach: "project",
  rationale: "An exception that is built and not raised lets the program go on as if all were well.",
  message: (args: { name: string }) => `\`${args.name}\` is built but not raised: put \`raise\` before it`,
  fixSafety: "unsafe",
  visit: {
    Expr(node, { model, report }) {
      const { value } = node;
      if (value.kind !== "Call" || finalName(value.func) === undefined) return;
      const cls = model.inferOne(value.func);
      if (cls?.kind !== "class" || !model.isSubclass(cls, "builtins.BaseException")) return;
      if (model.context.isErrorExpected(node, "TypeError")) return;
      report(node, { name: cls.name }, { fix: [insert(node.start, "raise ")] });
    },
  },
});
