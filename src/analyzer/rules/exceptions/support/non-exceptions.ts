// Proof that a value is no exception.
import type { Model } from "../../../inference/model.js";
import { type ClassValue, isKnown, isNoneValue, type KnownValue } from "../../../inference/values/values.js";
import type { Expression, Raise } from "../../../syntax/ast.js";
import { isNamed } from "../../../syntax/shapes.js";
import type { ProjectContext } from "../../define-rule.js";
import { mayBeReplaced } from "../../support/class-decorators.js";

export type Context = Pick<ProjectContext<unknown>, "model" | "project">;

export function isPlainClass(cls: ClassValue, model: Model): boolean {
  const { mro, hasUnknownBase } = model.hierarchyOf(cls);
  if (hasUnknownBase || model.isSubclass(cls, "builtins.BaseException")) return false;
  // A metaclass or a decorator can put an exception class in the place of the written one.
  return model.metaclassOf(cls)?.stub !== undefined && !mro.some((base) => mayBeReplaced(base, model));
}

/** Whether the value is neither an exception nor an exception class. */
export function isNoException(value: KnownValue, model: Model): boolean {
  if (value.kind === "class") return isPlainClass(value, model);
  if (value.kind !== "instance") return true;
  return value.origin === "exact" && isPlainClass(value.cls, model) && !model.isSubclass(value.cls, "builtins.type");
}

/** The expression's value, when `isWrong` holds for all that it may be and no other code can put that right. */
export function wrongValueOf(
  node: Expression,
  isWrong: (value: KnownValue) => boolean,
  context: Context,
): KnownValue | undefined {
  const values = context.model.infer(node);
  if (!values.every((value) => isKnown(value) && isWrong(value))) return undefined;
  const value = context.model.representative(values);
  return value && !isOpenToChange(node, value, context) ? value : undefined;
}

function isOpenToChange(node: Expression, value: KnownValue, context: Context): boolean {
  const { model } = context;
  const source = node.kind === "Call" ? node.func : node;
  // A stored `None` is a placeholder, and a function without a result may be one that raises by itself.
  if (isNoneValue(value) && node.kind !== "Constant" && node.kind !== "Name") return true;
  const cls = value.kind === "instance" ? value.cls : value;
  // The `cls` or `type(self)` of a mixin is an exception once it is mixed in.
  if (cls.kind === "class" && cls.node && !isNamed(source, cls.name)) {
    if (model.subclassesOf(cls).some((child) => !isPlainClass(child, model))) return true;
  }
  if (source.kind !== "Attribute") return false;
  return model.infer(source.value).some((owner) => {
    if (!isKnown(owner)) return true;
    const type = owner.kind === "instance" ? owner.cls : owner;
    if (type.kind === "class" && model.subclassDefines(type, source.attr)) return true;
    return model.mayBeAssignedElsewhere(owner, source.attr, owner.kind === "module" ? "on-this" : "on-anything");
  });
}

/** Whether the code means to provoke the `TypeError`, or is written for another version of Python. */
export function isExcused(node: Expression, model: Model): boolean {
  return model.context.isErrorExpected(node, "TypeError") || model.context.isVersionGuarded(node);
}

/** What the statement raises, when that surely is no exception. */
export function wronglyRaised({ exc }: Raise, context: Context): KnownValue | undefined {
  const value = exc && wrongValueOf(exc, (candidate) => isNoException(candidate, context.model), context);
  return value && !isExcused(exc, context.model) ? value : undefined;
}

/** A class, or an instance of one that could be made an exception, as opposed to builtin data, a function or a module. */
export function isClassOrObject(value: KnownValue, model: Model): boolean {
  return value.kind === "class" || (value.kind === "instance" && (model.builtinTypeOf(value) ?? "object") === "object");
}
