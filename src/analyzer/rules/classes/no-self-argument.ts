import type { FunctionDef } from "../../syntax/ast.js";
import { ancestorsOf, descendants } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { argumentCountsOf } from "../support/special-methods.js";
import { isSurelyBound, misnamedReceiver } from "./support/first-parameter.js";

/** Authors spell it otherwise to leave the name `self` to a keyword argument, or to the method around the class. */
function standsForSelf(node: FunctionDef): boolean {
  const [first] = node.parameters;
  const counts = argumentCountsOf(node.name);
  if (first?.mode === "*") return counts !== undefined || descendants(node, "Name").some(({ id }) => id === first.name);
  if (/self(?:_|$)|^self/i.test(first?.name ?? "")) return true;
  // A protocol's `__call__` describes a function, whose own first parameter may be the one called `self`.
  if (node.name === "__call__" && node.parameters[1]?.name === "self") return true;
  const isInMethod = ancestorsOf(node).some(
    (outer) => outer.kind === "FunctionDef" && outer.parameters[0]?.name === "self",
  );
  const fitsItsProtocol = counts?.includes(node.parameters.length - 1) === true;
  return (
    isInMethod && (fitsItsProtocol || descendants(node, "Name").some(({ id }) => id === "self" || id === first?.name))
  );
}

export default defineRule({
  id: "E0213",
  name: "no-self-argument",
  reach: "project",
  rationale: "A method's first parameter gets the instance, so any other name usually means that `self` was left out.",
  message: (args: { method: string }) =>
    `The first parameter of \`${args.method}\` gets the instance: add \`self\`, or mark the method \`@staticmethod\``,
  visit: {
    FunctionDef(node, context) {
      if (!misnamedReceiver(node, "instance", ["self"], context) || !isSurelyBound(node, context)) return;
      if (!standsForSelf(node)) context.report(node, { method: node.name });
    },
  },
});
