import { type DeclaredType, membersOf } from "../../inference/declarations/declared-type.js";
import { isPlainGap, type Reason } from "../../inference/flow/paths/gaps.js";
import type { Model } from "../../inference/model.js";
import { NONE } from "../../inference/values/values.js";
import type { FunctionDef, Statement } from "../../syntax/ast.js";
import { ownNodes, textOf } from "../../syntax/navigate.js";
import { bodyAfterDocstring, isGenerator } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isAbstractMethod, isOverloadStub, isProtocolMethod } from "../support/abstract.js";

const NOTES: Readonly<Record<Reason, string>> = {
  exception: "If this raises, the handler goes on without a `return`",
  import: "If this import fails, the handler goes on without a `return`",
  branch: "A way through this statement has no `return`",
  "missing-case": "These branches leave out a possible case",
  "no-items": "This loop may have no items",
  success: "If nothing raises here, no `return` follows",
  dispatch: "None of these branches may be taken",
  search: "This loop can end without a `return`",
  "empty-loop": "This loop may have no items",
};

export default defineRule({
  id: "W6821",
  name: "missing-return",
  reach: "project",
  rationale:
    "A function that ends without `return` gives `None`, which callers who trust its annotation do not expect.",
  message: ({ name, type }: { name: string; type: string }) =>
    `\`${name}\` is declared to return \`${type}\`, but can return \`None\`: return a value or raise on every path, or correct the annotation`,
  visit: {
    FunctionDef(node, { model, module, flow, report }) {
      const { returns } = node;
      if (!returns || (returns.kind === "Constant" && returns.type === "None") || module.path.endsWith(".pyi")) return;
      const bare = ownNodes(node, "Return").find((it) => !it.value && flow.isReachable(it, model.oracle));
      const last = node.body.at(-1)?.kind;
      if ((!bare && (last === "Return" || last === "Raise")) || needsNoValue(node, model)) return;
      if (!refusesNone(model.typeOfAnnotation(returns), model) || model.context.isTypeIgnored(returns)) return;
      const args = { name: node.name, type: textOf(returns) };
      const at = (line: number, note: string) => [{ path: module.path, line, note }];
      if (bare && !model.context.isTypeIgnored(bare))
        return report(node, args, { evidence: at(bare.line, "This `return` gives no value") });
      const gap = model.context.isTypeIgnored(node) ? undefined : model.context.gapInReturns(node);
      if (gap === "no-return") return report(node, args, { evidence: at(node.line, "The body has no `return`") });
      // Tests on one value may well cover all that it can be.
      if (!gap || gap.reason === "dispatch") return;
      // A `while` loop around `return` is mostly a retry, which raises on its last round.
      const isSearch = gap.reason === "search" && gap.statement.kind === "For";
      const grade = (isPlainGap(gap) && gap.reason !== "success") || isSearch ? "likely" : "advice";
      report(node, args, { grade, evidence: at((gap.raiser ?? gap.statement).line, NOTES[gap.reason]) });
    },
  },
});

/** A stub; a generator, whose annotation is not about `return`; or `__exit__`, whose result is only tested for truth. */
function needsNoValue(node: FunctionDef, model: Model): boolean {
  const isFiller = (it: Statement) => it.kind === "Pass" || (it.kind === "Expr" && it.value.kind === "Constant");
  return (
    bodyAfterDocstring(node).every(isFiller) ||
    isGenerator(node) ||
    node.name === "__exit__" ||
    node.name === "__aexit__" ||
    isAbstractMethod(model, node) ||
    isOverloadStub(model, node) ||
    isProtocolMethod(model, node) ||
    model.context.isUnderTypeChecking(node)
  );
}

/** `object` and `Hashable` take `None` too. */
function refusesNone(type: DeclaredType, model: Model): boolean {
  return membersOf(type).every((member) => {
    if (member.kind !== "instance")
      return (
        ["self", "guard", "class", "callable"].includes(member.kind) ||
        (member.kind === "literal" && member.value.type !== "None")
      );
    const { cls } = member;
    return !model.isInstance(NONE, cls.qualifiedName) && cls.name !== "Hashable" && cls.name !== "NoneType";
  });
}
