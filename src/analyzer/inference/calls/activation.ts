import type { FunctionDef, Lambda, Node, Parameter } from "../../syntax/ast.js";
import { isPositional } from "../../syntax/shapes.js";
import type { Inference } from "../inference.js";
import type { Answers } from "../solver.js";
import { type Arguments, type Item, itemOf, sequence, text, type Values } from "../values/values.js";
import { bindArguments } from "./binder.js";
import { writtenSignature } from "./signatures.js";

/** One call of a function, under which its body is inferred with the arguments of that call. */
export interface Activation {
  readonly node: FunctionDef | Lambda;
  /** With the receiver first, for a method. */
  readonly args: Arguments;
  readonly closure: Activation | undefined;
  readonly caller: Activation | undefined;
  readonly depth: number;
  readonly answers: Answers<Node, Values>;
}

/** The call of `owner` that code running under `activation` sees, through any closures. */
export function activationOf(owner: Node, activation: Activation | undefined): Activation | undefined {
  let current = activation;
  while (current && current.node !== owner) current = current.closure;
  return current;
}

/** What the call gave a parameter: "default" when it surely gave nothing, undefined when we cannot tell. */
export function argumentFor(
  inference: Inference,
  { node, args }: Activation,
  parameter: Parameter,
): Item | "default" | undefined {
  const given = bindArguments(writtenSignature(inference, node), args).arguments.filter(
    (bound) => bound.parameter.name === parameter.name,
  );
  if (parameter.mode === "*")
    return itemOf([sequence("tuple", args.hasUnknownPositional ? undefined : given.map(({ argument }) => argument))]);
  if (parameter.mode === "**") {
    const entries = given.map(({ keyword = "", argument }) => ({ key: itemOf([text(keyword)]), value: argument }));
    return itemOf([{ kind: "dict", node: undefined, entries: args.hasUnknownKeywords ? undefined : entries }]);
  }
  if (given[0]) return given[0].argument;
  return args.hasUnknownKeywords || (args.hasUnknownPositional && isPositional(parameter)) ? undefined : "default";
}
