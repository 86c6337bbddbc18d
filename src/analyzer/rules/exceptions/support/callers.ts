// A bare `raise` works in a function that is called while an exception is being handled.

import type { Expression, FunctionDef, Node } from "../../../syntax/ast.js";
import { ancestorsOf, blockContains, descendants, enclosing } from "../../../syntax/navigate.js";
import { finalName, isDunder } from "../../../syntax/shapes.js";
import { classOfMethod, inheritedMembers } from "../../support/inheritance.js";
import { activeHandler } from "./handlers.js";
import type { Context } from "./non-exceptions.js";

/** Each function costs a search of the project. One with more indirect callers than this is of general use. */
const MAX_FUNCTIONS = 12;
const NEUTRAL_DECORATORS = ["builtins.staticmethod", "builtins.classmethod", "builtins.property"];

export function mayRunInHandler(fn: FunctionDef, context: Context): boolean {
  if (isHook(fn, context)) return true;
  const functions = new Set([fn]);
  for (const callee of functions) {
    if (looksAtCurrentException(callee)) return true;
    const uses = usesOf(callee, context);
    if (!uses) return true;
    for (const use of uses) {
      const isCalled = use.parent.kind === "Call" && use.parent.func === use;
      if (activeHandler(use) || isInFinally(use) || (callee === fn && !isCalled)) return true;
      const caller = enclosing(use, "FunctionDef");
      if (caller && functions.size < MAX_FUNCTIONS) functions.add(caller);
    }
  }
  return false;
}

export function isInFinally(node: Node): boolean {
  return ancestorsOf(node).some((outer) => outer.kind === "Try" && blockContains(outer.finalbody, node));
}

/** Whether code that we cannot see calls the function: a decorator's, or that of a base class. */
function isHook(fn: FunctionDef, { model }: Context): boolean {
  if (fn.decorators.some((decorator) => !model.refersTo(decorator, ...NEUTRAL_DECORATORS))) return true;
  const owner = classOfMethod(fn);
  if (!owner || isDunder(fn.name)) return false;
  return (
    model.hierarchyOf(model.classOf(owner)).hasUnknownBase ||
    inheritedMembers(model, owner, fn.name).some((member) => member.owner.stub)
  );
}

function looksAtCurrentException(fn: FunctionDef): boolean {
  if (classOfMethod(fn) && (fn.name === "__exit__" || fn.name === "__aexit__")) return true;
  return descendants(fn, "Call").some(({ func }) => /^(?:exc_info|format_exc|print_exc)$/.test(finalName(func) ?? ""));
}

/** The reads that may mean the function; for a constructor, those of its class. Undefined for too common a name. */
function usesOf(fn: FunctionDef, { model }: Context): Expression[] | undefined {
  const owner = classOfMethod(fn);
  const definition = owner && fn.name === "__init__" ? owner : fn;
  const { name } = definition;
  if (isDunder(name)) return [];
  const mayMeanIt = (use: Expression) =>
    model.infer(use).some((value) => {
      const target = value.kind === "method" ? value.fn : value;
      if (target.kind !== "function" && target.kind !== "class") return target.kind === "unknown";
      // A call that reaches a method of the project may reach an override.
      return target.node === definition || (owner !== undefined && value.kind === "method" && target.node);
    });
  return model.context.readsOfName(name)?.filter(mayMeanIt);
}
