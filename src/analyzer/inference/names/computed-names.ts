// The names that a module computes, when it writes into its own namespace.
import type { Expression, For, Node } from "../../syntax/ast.js";
import { allOfKind, ancestorsOf, descendants, frameOf } from "../../syntax/navigate.js";
import { isNamed, isString } from "../../syntax/shapes.js";

/** Undefined when they cannot be listed. */
export function namesGivenBy(key: Expression): string[] | undefined {
  if (isString(key)) return [key.value];
  // `for name in ("float96", "float128"): globals()[name] = ...`
  const items = itemsOf(key);
  if (items?.every(isString)) return items.map(({ value }) => value);

  // `for enum in (Transpose, Dither):`, then `for item in enum: setattr(module, item.name, item.value)`
  const iterable = key.kind === "Attribute" && key.attr === "name" ? loopOver(key.value)?.iter : undefined;
  const classes = (iterable ? (itemsOf(iterable) ?? [iterable]) : []).map((name) =>
    allOfKind(key.root, "ClassDef").find((cls) => isNamed(name, cls.name)),
  );
  if (classes.length === 0 || !classes.every((cls) => cls !== undefined)) return undefined;
  return classes.flatMap((cls) => descendants(cls, "Name").flatMap(({ id, ctx }) => (ctx === "store" ? id : [])));
}

function loopOver(variable: Expression): For | undefined {
  if (variable.kind !== "Name") return undefined;
  const loop = ancestorsOf(variable).find(
    (node): node is For => node.kind === "For" && isNamed(node.target, variable.id),
  );
  const stores = loop ? descendants(loop, "Name").filter(({ id, ctx }) => id === variable.id && ctx === "store") : [];
  return stores.length === 1 ? loop : undefined;
}

function itemsOf(variable: Expression): readonly Expression[] | undefined {
  const iterable = loopOver(variable)?.iter;
  return iterable?.kind === "Tuple" || iterable?.kind === "List" ? iterable.elts : undefined;
}

/** The expression itself or, after `name = expression`, wherever the same frame or one inside it reads that name. */
export function usesOfValue(node: Expression): Expression[] {
  const [target, another] = node.parent.kind === "Assign" ? node.parent.targets : [];
  if (target?.kind !== "Name" || another) return [node];
  const bindsItsOwn = (frame: Node) =>
    frame.kind === "FunctionDef" &&
    frame !== frameOf(node) &&
    (frame.parameters.some(({ name }) => name === target.id) ||
      descendants(frame, "Name").some(({ id, ctx }) => id === target.id && ctx === "store"));
  return descendants(frameOf(node), "Name").filter(
    (use) => use.id === target.id && use.ctx === "load" && !bindsItsOwn(frameOf(use)),
  );
}

/** What `__getattr__` writes is what it has answered with, and `__dir__` writes nothing. */
export function isInLookupHook(node: Node): boolean {
  const frame = frameOf(node);
  return frame.kind === "FunctionDef" && /^__(?:getattr|dir)__$/.test(frame.name) && frameOf(frame).kind === "Module";
}
