import { outermostLoop } from "../../scopes/bindings.js";
import type { Scopes } from "../../scopes/scope.js";
import type { Call, ClassDef, Name } from "../../syntax/ast.js";
import { enclosing, frameOf } from "../../syntax/navigate.js";
import { isNamed, isPositional } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { replaceExpression } from "../support/expression-edits.js";
import { isSurelyBuiltin } from "../support/fix-proofs/names.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "R1725",
  name: "super-with-arguments",
  reach: "module",
  rationale: "`super()` finds the class and the instance by itself, and stays right when the class is renamed.",
  message: () => "These arguments are the defaults: write `super()`",
  fixSafety: "safe",
  visit: {
    only: callsNamed("super"),
    Call(node, { report, scopes }) {
      const [cls, receiver] = node.args;
      if (node.args.length !== 2 || !scopes.isBuiltin(node.func, "super") || !isNamed(receiver, "self")) return;
      const owner = enclosing(node, "ClassDef");
      if (cls?.kind !== "Name" || cls.id !== owner?.name) return;
      const fix = isInMethodItself(node, owner, scopes) ? replaceExpression(node, "super()") : undefined;
      report(node, undefined, {
        fix,
        isUnsafe: mayBeReplaced(cls, owner, scopes) || !isSurelyBuiltin(node.func, scopes),
      });
    },
  },
});

/** A bare `super()` takes the first parameter of the innermost scope, so it fails in lambdas and comprehensions. */
function isInMethodItself(call: Call, owner: ClassDef, scopes: Scopes): boolean {
  const method = scopes.scopeOf(call).node;
  if (method.kind !== "FunctionDef" || frameOf(method) !== owner) return false;
  const [first] = method.parameters;
  return first?.name === "self" && isPositional(first);
}

/** Decorators such as `dataclass(slots=True)` and metaclasses can put another class under the name, and so does a loop. */
function mayBeReplaced(name: Name, owner: ClassDef, scopes: Scopes): boolean {
  const [binding, another] = scopes.resolve(name)?.bindings ?? [];
  if (binding?.node !== owner || another || binding.scope !== binding.variable.scope) return true;
  return owner.decorators.length + owner.keywords.length > 0 || outermostLoop(owner, frameOf(owner)) !== undefined;
}
