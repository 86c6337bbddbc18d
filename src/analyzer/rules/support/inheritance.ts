// What a class takes over from its ancestors.
import type { Model } from "../../inference/model.js";
import type { ClassValue, Member } from "../../inference/values/values.js";
import type { ClassDef, FunctionDef } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";

/** The class whose body defines the function, also under an `if` or `try`. */
export function classOfMethod(node: FunctionDef): ClassDef | undefined {
  const frame = frameOf(node);
  return frame.kind === "ClassDef" ? frame : undefined;
}

/** The classes that a base may be when it is chosen at run time, as by an import with a fallback. */
function possibleBases(model: Model, cls: ClassValue): ClassValue[] {
  const settled = model.basesOf(cls);
  return (cls.node?.bases ?? [])
    .filter((_, index) => !settled[index])
    .flatMap((base) => model.infer(base.kind === "Subscript" ? base.value : base))
    .filter((value) => value.kind === "class");
}

/** The visible ones without `object`: in method resolution order, and then those that only may be ancestors. */
export function ancestorClasses(model: Model, node: ClassDef): ClassValue[] {
  if (node.bases.length === 0) return [];
  const { mro, hasUnknownBase } = model.hierarchyOf(model.classOf(node));
  const lineage = new Set(mro);
  for (const member of hasUnknownBase ? lineage : []) {
    for (const base of possibleBases(model, member)) for (const cls of model.hierarchyOf(base).mro) lineage.add(cls);
  }
  return [...lineage].slice(1).filter(({ qualifiedName }) => qualifiedName !== "builtins.object");
}

/** Stubs declare some methods only so that type checkers can test the overrides, and so does `typing.IO`. */
function isInvented({ owner, name }: Member): boolean {
  if (owner.qualifiedName === "typing.IO") return true;
  const entry = owner.stub?.entry.members[name];
  return entry?.kind === "function" && entry.isInvented === true;
}

/** What each visible ancestor other than `object` binds under the name, nearest first. */
export function inheritedMembers(model: Model, node: ClassDef, name: string): Member[] {
  return ancestorClasses(model, node)
    .flatMap((ancestor) => model.ownMember(ancestor, name) ?? [])
    .filter((member) => !isInvented(member));
}

/** Whether the member is made by a `def`, as methods and properties are. */
export function isDefinedAsFunction(member: Member): boolean {
  if (member.owner.node) return member.bindings[0]?.kind === "function";
  return member.values().some((it) => (it.kind === "function" ? !it.stub?.entry.isSecondName : it.kind === "property"));
}

/**
 * Whether an ancestor other than `object` has a method or property of the same name, or one that we cannot see may.
 * No library's test case brings the tests with it, so `test_total` is the class's own.
 */
export function mayOverrideMethod(model: Model, node: FunctionDef): boolean {
  const owner = classOfMethod(node);
  if (!owner) return false;
  if (inheritedMembers(model, owner, node.name).some(isDefinedAsFunction)) return true;
  return !node.name.startsWith("test") && model.context.libraries.mayInherit(owner, node.name);
}
