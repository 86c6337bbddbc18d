import { isPositional } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isOverloadStub } from "../support/abstract.js";
import { argumentCountsOf } from "../support/special-methods.js";
import { staysFunction } from "./support/decorations.js";
import { receiverOf } from "./support/first-parameter.js";

export default defineRule({
  id: "E0302",
  name: "unexpected-special-method-signature",
  reach: "project",
  rationale:
    "Python calls a special method with a fixed number of arguments, and raises `TypeError` if they do not fit.",
  message: (args: { method: string; expected: string }) =>
    `Python passes \`${args.method}\` ${args.expected} besides its receiver: change the parameters to fit`,
  visit: {
    FunctionDef(node, context) {
      const counts = argumentCountsOf(node.name);
      const receiver = counts?.length ? receiverOf(node, context) : undefined;
      if (!counts || !receiver) return;
      const positional = node.parameters.filter(isPositional);
      const takesAny = node.parameters.some(({ mode }) => mode === "*");
      // That is `no-method-argument`.
      if (positional.length === 0 && !takesAny) return;
      const own = positional.slice(receiver === "nothing" ? 0 : 1);
      const required = own.filter((parameter) => !parameter.default).length;
      if (counts.some((count) => required <= count && (takesAny || count <= own.length))) return;
      if (!staysFunction(node, context) || isOverloadStub(context.model, node) || context.model.mayBeRebound(node))
        return;
      const expected = `${counts.join(" or ")} ${counts.at(-1) === 1 ? "argument" : "arguments"}`;
      context.report(node, { method: node.name, expected });
    },
  },
});
