import type { Scopes } from "../../scopes/scope.js";
import type { Assign, Name } from "../../syntax/ast.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { emptyResultOf } from "./support/assigned-calls.js";

/** `status = main()` and then `sys.exit(status)` does no harm, and nor does `self.link = self.close()`. */
function isResultUsed({ targets: [target] }: Assign, scopes: Scopes): boolean {
  if (target?.kind !== "Name") return target?.kind !== "Attribute";
  const isExitStatus = ({ parent }: Name) => parent.kind === "Call" && /exit$/i.test(finalName(parent.func) ?? "");
  const isAssertedNone = ({ parent }: Name) =>
    parent.kind === "Compare" && parent.parent.kind === "Assert" && parent.comparisons[0]?.op === "is";
  return scopes.resolve(target)?.references.some((read) => !isExitStatus(read) && !isAssertedNone(read)) ?? false;
}

export default defineRule({
  id: "E1111",
  name: "assignment-from-no-return",
  reach: "project",
  rationale: "The variable can only ever be `None`, which is seldom what was meant.",
  message: ({ callee, instead }: { callee: string; instead: string | undefined }) =>
    `\`${callee}\` returns nothing: ${instead ? `use \`${instead}()\` to get a result` : "call it without assigning"}`,
  visit: {
    Assign(node, context) {
      const result = emptyResultOf(node, context);
      if (result?.returns !== "nothing") return;
      const { callee, related } = result;
      const pair = context.options["known-side-effects-only-functions"].find((entry) => entry.startsWith(`${callee}:`));
      const grade = related && !isResultUsed(node, context.scopes) ? "advice" : "likely";
      context.report(node, { callee, instead: pair?.slice(callee.length + 1) }, { related, grade });
    },
  },
});
