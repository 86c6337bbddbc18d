import type { Edit } from "../../finding.js";
import type { Scopes } from "../../scopes/scope.js";
import type { Call, Expression } from "../../syntax/ast.js";
import { ancestorsOf, enclosing } from "../../syntax/navigate.js";
import { isDunder } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { operandText, replaceExpression } from "../support/expression-edits.js";
import { spellingOf } from "./support/spellings.js";

const INSTANCE_KINDS = new Set(["constant", "sequence", "dict", "instance"]);

export default defineRule({
  id: "C2801",
  name: "unnecessary-dunder-call",
  reach: "project",
  rationale: "Special methods are hooks for operators and builtins, which read better and also try the fallbacks.",
  message: (args: { method: string; usual: string }) =>
    `Do not call \`a.${args.method}\` directly: the usual way is \`${args.usual}\``,
  // A builtin looks the method up on the class, and checks its result.
  fixSafety: "unsafe",
  visit: {
    Call(node, { report, model, options, scopes }) {
      const { func } = node;
      const spelling = func.kind === "Attribute" && isDunder(func.attr) && spellingOf(func.attr.slice(2, -2));
      if (!spelling || (spelling.needsStatement && enclosing(node, "Lambda"))) return;
      const [major, minor] = options["py-version"];
      if (spelling.isRecent && major === 3 && minor < 10) return;
      // One special method may well hand its work on to another.
      if (ancestorsOf(node).some((outer) => outer.kind === "FunctionDef" && isDunder(outer.name))) return;
      // Through a class or `super()`, the call picks one implementation, which no operator can.
      if (func.value.kind === "Call" && scopes.isBuiltin(func.value.func, "super")) return;
      const receiver = model.inferOne(func.value);
      if (receiver && !INSTANCE_KINDS.has(receiver.kind)) return;
      const { usual } = spelling;
      report(node, { method: func.attr, usual }, { fix: asBuiltinCall(node, func.value, usual, scopes) });
    },
  },
});

function asBuiltinCall(call: Call, receiver: Expression, usual: string, scopes: Scopes): Edit[] | undefined {
  const builtin = /^(\w+)\(a\)$/.exec(usual)?.[1];
  if (!builtin || call.args.length + call.keywords.length > 0 || scopes.lookup(builtin, scopes.scopeOf(call)))
    return undefined;
  return replaceExpression(call, `${builtin}(${operandText(receiver)})`);
}
