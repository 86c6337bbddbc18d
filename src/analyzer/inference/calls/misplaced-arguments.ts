// Arguments whose names show that they were meant for another parameter.

import type { Call, Expression } from "../../syntax/ast.js";
import { finalName, hasUnpacking, isNamed } from "../../syntax/shapes.js";
import type { Inference } from "../inference.js";
import { bindArguments } from "./binder.js";
import { checkCall, givenArguments } from "./call-check.js";

export interface MisplacedArgument {
  readonly node: Expression;
  /** The parameter that gets it. */
  readonly parameter: string;
  /** `keyword`: it belongs to the parameter of its own name. `value`: the keyword was meant to get its namesake. */
  readonly slip: "keyword" | "value";
}

export function misplacedArguments(inference: Inference, call: Call): MisplacedArgument[] {
  return [...shiftedArguments(inference, call), ...repeatedValues(inference, call)];
}

/** `rows(text, delimiter, quotechar)` for `def rows(text, delimiter=None, encoding=None, quotechar=None)`. */
function shiftedArguments(inference: Inference, call: Call): MisplacedArgument[] {
  const check = call.args.length > 1 && !hasUnpacking(call) ? checkCall(inference, call) : undefined;
  const signature = check?.callee.fn.node && check.mismatches.length === 0 ? check.callee.signatures[0] : undefined;
  if (!check || !signature?.some(({ hasDefault }) => hasDefault)) return [];
  const bound = bindArguments(signature, givenArguments(inference, check.callee, call)).arguments;
  return bound.flatMap(({ parameter, argument: { node }, keyword }): MisplacedArgument[] => {
    const name = node && keyword === undefined && parameter.hasDefault ? finalName(node) : undefined;
    // `name` for `file_name` is a fair choice of words.
    if (!node || !name || name.includes(parameter.name) || parameter.name.includes(name)) return [];
    const meant = signature.find((other) => other.name === name && other.hasDefault);
    return meant && !bound.some((it) => it.parameter === meant)
      ? [{ node, parameter: parameter.name, slip: "keyword" }]
      : [];
  });
}

/** `Panel(title=title, align=title)` in a function that takes `align` and never reads it. */
function repeatedValues(inference: Inference, call: Call): MisplacedArgument[] {
  return call.keywords.flatMap(({ name, value }): MisplacedArgument[] => {
    if (name === undefined || value.kind !== "Name" || value.id === name) return [];
    if (!call.keywords.some((other) => other.name === value.id && isNamed(other.value, value.id))) return [];
    const { scopes } = inference.moduleOf(call).file;
    const namesake = scopes.lookup(name, scopes.scopeOf(call));
    const isForgotten = namesake?.references.length === 0 && namesake.bindings[0]?.kind === "parameter";
    return isForgotten ? [{ node: value, parameter: name, slip: "value" }] : [];
  });
}
