// Code can work only because of other code that it never names: a subclass that supplies what its base uses, or an
// assignment from outside. When that goes, the error shows in a file that does not even import the changed one.
import type { Model } from "../../analyzer/inference/model.js";
import { type ClassValue, instanceOf } from "../../analyzer/inference/values/values.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import type { ClassDef, Expression, Node } from "../../analyzer/syntax/ast.js";
import { allOfKind, descendants } from "../../analyzer/syntax/navigate.js";
import { finalName, isNamed, isString } from "../../analyzer/syntax/shapes.js";
import type { FilePair } from "../changes/file-pair.js";
import { modelOf, type Sides } from "../sides.js";
import type { Cause } from "../verdict.js";
import { ANY_OWNER, BUILTINS, type ChangedName } from "./changed-name.js";
import { exportsOf } from "./exports.js";

export function lostSupport(pair: FilePair, sides: Sides): ChangedName[] {
  const { base, head } = pair;
  if (!base?.parsed.tree || head?.parsed.problem) return [];
  return [...lostStores(base, head), ...lostSubclasses(base, pair, sides)];
}

function lostStores(base: SourceFile, head: SourceFile | undefined): ChangedName[] {
  const kept = head && storesByName(head);
  return [...storesByName(base)].flatMap(([name, owners]): ChangedName[] => {
    if (owners.length <= (kept?.get(name)?.length ?? 0)) return [];
    const cause = { path: base.path, line: owners[0]?.line ?? 1, side: "base" } as const;
    const isBuiltin = owners.some((owner) => /^_*builtins_*$/.test(finalName(owner) ?? ""));
    return [{ path: (head ?? base).path, name, owner: isBuiltin ? BUILTINS : ANY_OWNER, depth: "shape", cause }];
  });
}

/** The owners in `owner.name = ...` and `setattr(owner, "name", ...)`, apart from methods' own `self`. */
function storesByName(file: SourceFile): Map<string, Expression[]> {
  const stores = new Map<string, Expression[]>();
  const add = (name: string, owner: Expression) => remember(stores, name, (): Expression[] => []).push(owner);
  for (const { name, owner, sites } of exportsOf(file).byKey.values()) {
    for (const site of owner === "" ? sites : []) if (site.kind === "Attribute") add(name, site.value);
  }
  for (const { func, args } of allOfKind(file.tree, "Call")) {
    const [owner, key] = args;
    if (owner && isString(key) && isNamed(func, "setattr")) add(key.value, owner);
  }
  return stores;
}

/** A class that is gone, or has other bases now, no longer supplies its former ancestors with anything. */
function lostSubclasses(base: SourceFile, { head, diff }: FilePair, sides: Sides): ChangedName[] {
  const headerOf = ({ name, bases, root }: ClassDef) => [name, ...bases.map((node) => root.source.slice(node))].join();
  const kept = new Set(head && allOfKind(head.tree, "ClassDef").map(headerOf));
  const model = modelOf(sides.base, base.path);
  return allOfKind(base.tree, "ClassDef").flatMap((node) => {
    if (node.bases.length === 0 || kept.has(headerOf(node))) return [];
    const line = diff.firstChange("base", node.line, node.body[0]?.line ?? node.line);
    const cause = line === undefined ? undefined : ({ path: base.path, line, side: "base" } as const);
    const family = model.hierarchyOf(model.classOf(node)).mro.filter((cls) => cls.node);
    return family.slice(1).flatMap((ancestor) => {
      const names = new Set(family.flatMap((cls) => memberNames(cls, model)));
      return [...names].flatMap((name) =>
        leansOn(ancestor, name, model) ? changedMemberOf(ancestor, name, sides, cause) : [],
      );
    });
  });
}

/** For a member that a class has lost: its ancestors may use it, and so may the classes that it is mixed with. */
export function lostMember(cls: ClassValue, name: string, model: Model, sides: Sides, cause: Cause | undefined) {
  const family = [cls, ...model.subclassesOf(cls)];
  const ancestors = new Set(family.flatMap((member) => model.hierarchyOf(member).mro));
  return [...ancestors].flatMap((other) => (family.includes(other) ? [] : changedMemberOf(other, name, sides, cause)));
}

function memberNames(cls: ClassValue, model: Model): string[] {
  return [...model.ownMemberNames(cls), ...(cls.node ? model.receiverStores(cls.node).keys() : [])];
}

/** Whether the class uses a member that it does not have, or has only as a hook that gives nothing. */
function leansOn(cls: ClassValue, name: string, model: Model): boolean {
  const isRead = (node: Node) => node.kind === "Attribute" && node.attr === name && node.ctx === "load";
  const uses = cls.node ? descendants(cls.node, "Attribute").filter(isRead) : [];
  if (uses.length === 0) return false;
  return (
    model.hasAttribute(instanceOf(cls), name) === false || uses.some(({ parent }) => parent.parent.kind === "Assign")
  );
}

function changedMemberOf(
  { node }: ClassValue,
  name: string,
  { base, head }: Sides,
  cause: Cause | undefined,
): ChangedName[] {
  const path = node && base.project.moduleOf(node.root).path;
  if (!node || !path || head.snapshot.blobId(path) === undefined) return [];
  return [{ path, name, owner: node.name, depth: "shape", cause }];
}
