import type { ComprehensionExpression } from "../../syntax/ast.js";
import { defineRule, type StatementContext } from "../define-rule.js";
import { supportsOlderThan, tooNewMessage } from "./support/too-new.js";

function check(node: ComprehensionExpression, { options, report }: StatementContext<void>): void {
  const unpacks = node.kind === "DictComp" ? !node.key : node.elt.kind === "Starred";
  if (unpacks && supportsOlderThan([3, 15], options)) report(node);
}

export default defineRule({
  id: "W2607",
  name: "using-comprehension-unpacking-in-unsupported-version",
  reach: "statement",
  rationale: "A Python from before 3.15 cannot compile `*` or `**` on the element of a comprehension.",
  message: () => tooNewMessage("Unpacking in a comprehension", [3, 15], "add a second `for`"),
  visit: {
    ListComp: check,
    SetComp: check,
    DictComp: check,
    GeneratorExp: check,
  },
});
