// Lowers the parameters of functions and lambdas, and type parameters.
import type { Expression, Parameter, ParameterMode, TypeParam } from "../ast.js";
import type { Cst } from "../grammar/subtrees.js";
import { lowerMaybeStarred } from "./elements.js";
import { lowerExpression } from "./expressions.js";
import type { Line } from "./line.js";
import { type Mutable, make, trimmed } from "./nodes.js";

export function lowerParameters(line: Line, list: Cst): readonly Parameter[] {
  const parameters: Mutable<Parameter>[] = [];
  let bareStar: Cst | undefined;
  let hasStar = false;

  for (const cst of list.children) {
    const previous = parameters.at(-1);
    if (previous?.mode === "**") throw line.refuse(cst, "No parameter can follow the `**` parameter");
    if (cst.type === "positional_separator") {
      if (hasStar || previous?.mode !== "positional" || parameters[0]?.mode !== "positional") {
        throw line.refuse(cst, "`/` can stand only once, after a parameter and before any `*`");
      }
      for (const parameter of parameters) parameter.mode = "positional-only";
      continue;
    }
    const isStar = cst.type === "keyword_separator" || line.claim(cst, "*");
    if (isStar && hasStar) throw line.refuse(cst, "Parameters can have only one `*`");
    hasStar ||= isStar;
    if (cst.type === "keyword_separator") {
      bareStar = cst;
      continue;
    }
    const parameter = lowerParameter(line, cst, isStar ? "*" : hasStar ? "keyword-only" : "positional");
    if (parameter.mode === "keyword-only") bareStar = undefined;
    if (parameter.mode === "positional" && previous?.default && !parameter.default) {
      throw line.refuse(cst, "A parameter without a default cannot follow one that has a default");
    }
    parameters.push(parameter);
  }
  if (bareStar) throw line.refuse(bareStar, "A bare `*` must be followed by a named parameter");
  return trimmed(parameters);
}

function lowerParameter(line: Line, cst: Cst, place: ParameterMode): Parameter {
  const isTyped = cst.type === "typed_parameter" || cst.type === "typed_default_parameter";
  const hasDefault = cst.type === "default_parameter" || cst.type === "typed_default_parameter";
  const head = isTyped || hasDefault ? line.child(cst, 0) : cst;
  const isDoubleStar = head.type === "dictionary_splat_pattern";
  if (isDoubleStar && place === "*") throw line.unexpected(head);
  const nameCst = isDoubleStar ? line.child(head, 0) : head;
  const name = line.identifier(nameCst);
  const mode = isDoubleStar ? "**" : place;

  const typeCst = isTyped ? line.child(cst, 1) : undefined;
  const annotation = typeCst && (mode === "*" ? lowerMaybeStarred : lowerExpression)(line, typeCst);
  const defaultCst = hasDefault ? line.child(cst, cst.children.length - 1) : undefined;
  if (defaultCst && mode === "*") throw line.refuse(defaultCst, "The `*` parameter cannot have a default");
  const fields = { name, mode, annotation, default: defaultCst && lowerExpression(line, defaultCst) };
  return make("Parameter", line.start(nameCst), line.end(typeCst ?? nameCst), fields);
}

export function lowerTypeParameters(line: Line, list: Cst | undefined): TypeParam[] {
  return list?.children.map((cst) => lowerTypeParameter(line, cst)) ?? [];
}

function lowerTypeParameter(line: Line, cst: Cst): TypeParam {
  const parts: Cst[] = [];
  let rest = cst;
  for (; rest.type === "constrained_type"; rest = line.child(rest, 1)) parts.push(line.child(rest, 0));
  const [head, ...details] = [...parts, rest];

  const variety = head.type === "splat_type" ? "ParamSpec" : line.claim(head, "*") ? "TypeVarTuple" : "TypeVar";
  const name = line.storedName(variety === "ParamSpec" ? line.child(head, 0) : head);
  let bound: Expression | undefined;
  let value: Expression | undefined;
  for (const detail of details) {
    const isDefault = line.wordBefore(detail) === "=";
    if (value || (!isDefault && (bound || variety !== "TypeVar"))) throw line.unexpected(detail);
    if (!isDefault) bound = lowerExpression(line, detail);
    else value = variety === "TypeVarTuple" ? lowerMaybeStarred(line, detail) : lowerExpression(line, detail);
  }
  return make("TypeParam", line.outerStart(cst), line.end(cst), { variety, name, bound, default: value });
}
