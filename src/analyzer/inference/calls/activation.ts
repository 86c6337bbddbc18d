import type { FunctionDef, Lambda, Node, Parameter } from "../../syntax/ast.js";
import { isPositional } from "../../syntax/shapes.js";
import type { Answer } from "../solver.js";
import { type Arguments, type DictEntry, type Item, itemOf, sequence, text, type Values } from "../values/values.js";

/** One call of a function, under which its body is inferred with the arguments of that call. */
export interface Activation {
  readonly node: FunctionDef | Lambda;
  /** With the receiver first, for a method. */
  readonly args: Arguments;
  readonly closure: Activation | undefined;
  readonly caller: Activation | undefined;
  readonly depth: number;
  readonly answers: Map<Node, Answer<Values>>;
}

/** The call of `owner` that code running under `activation` sees, through any closures. */
export function activationOf(owner: Node, activation: Activation | undefined): Activation | undefined {
  let current = activation;
  while (current && current.node !== owner) current = current.closure;
  return current;
}

/** What the call gave a parameter: "default" when it surely gave nothing, undefined when we cannot tell. */
export function argumentFor({ node, args }: Activation, parameter: Parameter): Item | "default" | undefined {
  if (parameter.mode === "*") {
    const rest = args.positional.slice(node.parameters.filter(isPositional).length);
    return itemOf([sequence("tuple", args.hasUnknownPositional ? undefined : rest)]);
  }
  if (parameter.mode === "**") {
    const entries: DictEntry[] = [...args.keywords]
      .filter(([name]) => !node.parameters.some((other) => other.name === name))
      .map(([name, value]) => ({ key: itemOf([text(name)]), value }));
    return itemOf([{ kind: "dict", node: undefined, entries: args.hasUnknownKeywords ? undefined : entries }]);
  }
  const byPosition = isPositional(parameter) ? args.positional[node.parameters.indexOf(parameter)] : undefined;
  const given = byPosition ?? (parameter.mode === "positional-only" ? undefined : args.keywords.get(parameter.name));
  if (given) return given;
  return args.hasUnknownKeywords || (args.hasUnknownPositional && isPositional(parameter)) ? undefined : "default";
}
