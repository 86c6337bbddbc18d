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
      // Under `with pytest.raises(ValueError):`, it is the constructor that is tried out.
      const isTriedOut = node.parent.kind === "With" && model.context.isInTests(node);
      report(
        node,
        { name: cls.name },
        { grade: isTriedOut ? "advice" : "likely", fix: [insert(node.start, "raise ")] },
      );
    },
  },
});
