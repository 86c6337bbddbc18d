// The names of functions, their parameters and their local variables.
import { isNoneValue } from "../../../../inference/values/values.js";
import type { Expression, FunctionDef, Name, Node } from "../../../../syntax/ast.js";
import { classOfMethod, mayOverrideMethod } from "../../../support/inheritance.js";
import { isPropertyAccessor } from "../accessors.js";
import { typingNameOf } from "../type-variables.js";
import type { NamingContext } from "./context.js";
import { replacesFailedImport } from "./targets.js";
import { areAllClasses, sortOf } from "./value-sorts.js";

function isProperty(node: FunctionDef, { model, options }: NamingContext): boolean {
  const finalPart = (name: string) => name.slice(name.lastIndexOf(".") + 1);
  const isPropertyClass = (name: string) =>
    name === "builtins.property" || options["property-classes"].some((listed) => finalPart(listed) === finalPart(name));
  return (
    isPropertyAccessor(node) ||
    node.decorators.some((decorator) => model.decoratorNames(decorator).some(isPropertyClass))
  );
}

export function judgeFunction(node: FunctionDef, context: NamingContext): void {
  const { model, names } = context;
  const kind = !classOfMethod(node) ? "function" : isProperty(node, context) ? "attr" : "method";
  const exemptions = { isDictated: () => mayOverrideMethod(model, node) };
  names.judge(kind, node.name, node, exemptions);
  for (const parameter of node.parameters) {
    if (parameter.mode === "positional") names.judge("argument", parameter.name, parameter, exemptions);
  }
}

/** Whatever its decorators do, such as a cache around a late import. */
function returnsClass(callee: Expression, { model }: NamingContext): boolean {
  const fn = model.inferOne(callee);
  if (fn?.kind !== "function" || !fn.node) return false;
  const results = model.returnedValuesOf(fn.node).filter((value) => !isNoneValue(value));
  return results.length > 0 && areAllClasses(results);
}

function namesClass(target: Name, context: NamingContext): boolean {
  const { parent } = target;
  if (areAllClasses(context.model.infer(target))) return true;
  const value = parent.kind === "Assign" || parent.kind === "AnnAssign" ? parent.value : undefined;
  if (value?.kind === "Call" && typingNameOf(context.model, value.func) === "TypeVar") return true;
  if (value?.kind === "Call" && returnsClass(value.func, context)) return true;
  const sort = value && sortOf(value, context);
  return sort === "class" || (sort === "union" && value?.kind === "Subscript");
}

export function judgeLocalVariable(target: Name, at: Node, owner: FunctionDef, context: NamingContext): void {
  const { model, names, scopes } = context;
  const { parent, id } = target;
  if (parent.kind === "AnnAssign" && typingNameOf(model, parent.annotation) === "TypeAlias") {
    names.judge("typealias", id, at);
    return;
  }
  names.judge("variable", id, at, {
    isDictated: () =>
      scopes.scopeInside(owner).globals.has(id) ||
      owner.parameters.some(({ name }) => name === id) ||
      replacesFailedImport(target),
    isFreeInStyle: () => namesClass(target, context),
  });
}
