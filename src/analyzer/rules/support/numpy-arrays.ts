import type { Model } from "../../inference/model.js";
import type { Scopes } from "../../scopes/scope.js";
import type { Expression } from "../../syntax/ast.js";
import { assignedExpression } from "./assigned-expression.js";

/** The functions that Pylint knows to give an array, even where NumPy is not installed. */
const MAKERS = new Set(
  `array bincount concatenate dot empty empty_like geomspace lexsort linspace logspace ndarray ones packbits
  unpackbits where zeros`.split(/\s+/),
);
const KEEPS_ARRAY = new Set(
  "T astype copy cumsum dot flatten max mean min ravel reshape round squeeze std sum transpose".split(" "),
);
/** Bounds the work on names that lead to one another. */
const MAX_STEPS = 8;

/** Whether the value comes from one of NumPy's array makers, also by way of arithmetic or an array's methods. */
export function isNumpyArray(start: Expression, model: Model, scopes: Scopes): boolean {
  let node: Expression | undefined = start;
  for (let step = 0; node && step < MAX_STEPS; step++) {
    const head: Expression = node.kind === "Call" ? node.func : node;
    if (head.kind === "Attribute") {
      if (head !== node && MAKERS.has(head.attr) && model.refersTo(head.value, "numpy")) return true;
      node = KEEPS_ARRAY.has(head.attr) ? head.value : undefined;
    } else node = node.kind === "BinOp" ? node.left : assignedExpression(scopes, node);
  }
  return false;
}
