import type { Scopes } from "../../scopes/scope.js";
import type { Call, Lambda, Name } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { excerptOf } from "../support/excerpt.js";
import { replaceWithPart } from "../support/expression-edits.js";

function passesOn({ parameters }: Lambda, { args, keywords }: Call): boolean {
  const passed = [...args, ...keywords];
  return (
    parameters.length === passed.length &&
    parameters.every(({ name, mode, default: fallback }, index) => {
      const argument = passed[index];
      if (fallback || !argument) return false;
      if (mode === "*") return argument.kind === "Starred" && isNamed(argument.value, name);
      if (mode === "**") return argument.kind === "Keyword" && !argument.name && isNamed(argument.value, name);
      return mode === "positional" && isNamed(argument, name);
    })
  );
}

/** A parameter of the lambda, or a variable that gets its first value after the lambda is made. */
function isOnlyBoundInCall(name: Name, lambda: Lambda, scopes: Scopes): boolean {
  const variable = scopes.resolve(name);
  if (variable?.scope.node === lambda) return true;
  return (
    variable?.scope === scopes.scopeOf(lambda) &&
    variable.scope.kind !== "comprehension" &&
    variable.bindings.every(({ node }) => node.index > lambda.index)
  );
}

export default defineRule({
  id: "W0108",
  name: "unnecessary-lambda",
  reach: "module",
  rationale: "A lambda that only passes its arguments on adds a call and says nothing.",
  message: (args: { callee: string }) => `The lambda only calls \`${args.callee}\`: use that itself`,
  // The lambda looks its callee up anew at each call, and does not bind as a method would.
  fixSafety: "unsafe",
  visit: {
    Lambda(node, { scopes, report }) {
      const { body } = node;
      if (body.kind !== "Call" || !passesOn(node, body)) return;
      const { func } = body;
      // `lambda: connect().send()` puts off the first call too.
      if (func.kind === "Attribute" && func.value.kind === "Call") return;
      if (descendants(func, "Name").some((name) => isOnlyBoundInCall(name, node, scopes))) return;
      report(node, { callee: excerptOf(func) }, { fix: replaceWithPart(node, func) });
    },
  },
});
