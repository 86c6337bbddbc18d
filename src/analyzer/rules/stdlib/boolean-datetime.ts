import type { Expression } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";

export default defineRule({
  id: "W1502",
  name: "boolean-datetime",
  reach: "project",
  rationale: "Before Python 3.5, a `datetime.time` at midnight UTC is false.",
  message: () => "A time is false at midnight before Python 3.5: compare it with `None` instead",
  visit: {
    If: (node, context) => check(node.test, context),
    IfExp: (node, context) => check(node.test, context),
    UnaryOp(node, context) {
      if (node.op === "not") check(node.operand, context);
    },
    BoolOp(node, context) {
      for (const value of node.values) check(value, context);
    },
  },
});

function check(test: Expression, { model, options, report }: ProjectContext<void>): void {
  const [major, minor] = options["py-version"];
  if (major > 3 || (major === 3 && minor >= 5)) return;
  const value = model.inferOne(test);
  if (value?.kind === "instance" && value.cls.qualifiedName === "datetime.time") report(test);
}
