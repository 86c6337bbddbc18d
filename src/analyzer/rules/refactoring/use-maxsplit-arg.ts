import type { Edit } from "../../finding.js";
import type { Model } from "../../inference/model.js";
import { isDeclared } from "../../inference/values/values.js";
import type { Scopes } from "../../scopes/scope.js";
import type { Call, Expression } from "../../syntax/ast.js";
import { ancestorsOf, contains } from "../../syntax/navigate.js";
import { hasUnpacking, isDunder, isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { assignedExpression } from "../support/assigned-expression.js";
import { allEdits, rewrite } from "../support/expression-edits.js";
import { hasExactType } from "../support/fix-proofs/exact-types.js";
import { hasUnknownPart } from "../support/formatted-strings.js";
import { passedArgument } from "./support/arguments.js";
import { receiverValueOf } from "./support/dicts.js";
import { numberOf } from "./support/expressions.js";

const SPLITS = ["str", "bytes"].flatMap((type) => [`builtins.${type}.split`, `builtins.${type}.rsplit`]);

export default defineRule({
  id: "C0207",
  name: "use-maxsplit-arg",
  reach: "project",
  rationale: "Splitting the whole string to keep one end does work that `maxsplit=1` saves.",
  message: (args: { method: string }) => `Only one end is used: call \`${args.method}\` with \`maxsplit=1\``,
  fixSafety: "safe",
  visit: {
    Subscript({ value: call, slice }, { report, model, scopes }) {
      if (call.kind !== "Call" || call.func.kind !== "Attribute") return;
      const { attr, value: receiver } = call.func;
      if (attr !== "split" && attr !== "rsplit") return;
      const separator = passedArgument(call, 0, "sep", model);
      if (!separator || passedArgument(call, 1, "maxsplit", model)) return;
      const index = model.constantOf(slice)?.value;
      if ((index !== 0 && index !== -1) || changesInLoop(slice, scopes)) return;
      const origin = assignedExpression(scopes, receiver) ?? receiver;
      const text = receiverValueOf(call, model);
      if (!text || (isDeclared(text) && !isSeenString(origin, model))) return;
      if (!model.refersTo(call.func, ...SPLITS) || hasUnknownPart(origin, model)) return;

      const method = index === 0 ? "split" : "rsplit";
      // From the other end, a separator such as "aa" can match at other places.
      const splitsAlike = method === attr || (isString(separator) && separator.value.length === 1);
      const fix = numberOf(slice) === undefined ? undefined : limited(call, attr, method);
      report(
        call,
        { method },
        { fix, isUnsafe: !splitsAlike || !hasExactType(receiver, ["str", "bytes"], { model, scopes }) },
      );
    },
  },
});

/** Of the strings that the standard library only declares, Pylint knows `sys.version`, `__module__` and their like. */
function isSeenString(node: Expression, model: Model): boolean {
  if (node.kind === "Call") return model.refersTo(node.func, "tkinter.Text.index");
  return node.kind === "Attribute" && (isDunder(node.attr) || model.inferOne(node.value)?.kind === "module");
}

function changesInLoop(index: Expression, scopes: Scopes): boolean {
  if (index.kind !== "Name") return false;
  const loop = ancestorsOf(index).findLast(({ kind }) => kind === "For" || kind === "While");
  return loop !== undefined && (scopes.resolve(index)?.bindings ?? []).some(({ node }) => contains(loop, node));
}

function limited(call: Call, written: string, method: string): Edit[] | undefined {
  if (hasUnpacking(call)) return undefined;
  const { tokens } = call.root;
  const last = tokens.indexAt(call.end - 1) - 1;
  const end = tokens.end(tokens.text(last) === "," ? last - 1 : last);
  return allEdits([
    rewrite(call, { start: call.func.end - written.length, end: call.func.end }, method),
    [{ start: end, end, text: ", maxsplit=1" }],
  ]);
}
