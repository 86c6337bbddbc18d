import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import type { Scope, Scopes } from "../../analyzer/scopes/scope.js";
import type { Attribute, ClassDef, Node } from "../../analyzer/syntax/ast.js";
import { allOfKind, frameOf, statementOf } from "../../analyzer/syntax/navigate.js";

/** A name that other files can use: one of the module's, or a member of a class. */
export interface Export {
  /** Unique in its file. */
  readonly key: string;
  readonly name: string;
  /** As in a `ChangedName`. */
  readonly owner: string | undefined;
  readonly ownerNode: ClassDef | undefined;
  /** The nodes that bind it, in source order. */
  readonly sites: Node[];
}

export interface Exports {
  readonly byKey: ReadonlyMap<string, Export>;
  /** Those that the outermost function around `node`, or else its statement, binds. */
  around(node: Node): readonly Export[];
}

export function exportsOf(file: SourceFile): Exports {
  return file.derive(collectExports);
}

function collectExports({ tree, scopes }: SourceFile): Exports {
  const byKey = new Map<string, Export>();
  const byUnit = new Map<Node, Set<Export>>();
  const add = (name: string, owner: ClassDef | "" | undefined, site: Node) => {
    const ownerNode = owner || undefined;
    const key = owner === undefined ? name : `${ownerNode?.name ?? ""}.${name}`;
    const create = (): Export => ({ key, name, owner: owner === "" ? "" : owner?.name, ownerNode, sites: [] });
    const entry = remember(byKey, key, create);
    entry.sites.push(site);
    remember(byUnit, unitOf(site), () => new Set<Export>()).add(entry);
  };
  const addVariables = (scope: Scope, owner: ClassDef | undefined) => {
    for (const { name, bindings } of scope.variables.values()) for (const { node } of bindings) add(name, owner, node);
  };

  addVariables(scopes.module, undefined);
  for (const node of allOfKind(tree, "ClassDef")) addVariables(scopes.scopeInside(node), node);
  for (const node of allOfKind(tree, "Attribute")) {
    if (node.ctx === "store") add(node.attr, classOfReceiver(node, scopes) ?? "", node);
  }
  return { byKey, around: (node) => [...(byUnit.get(unitOf(node)) ?? [])] };
}

/** The class, when the attribute is reached through the first parameter of one of its methods. */
export function classOfReceiver({ value }: Attribute, scopes: Scopes): ClassDef | undefined {
  const parameter = value.kind === "Name" ? scopes.resolve(value)?.bindings[0]?.node : undefined;
  const method = parameter?.kind === "Parameter" ? parameter.parent : undefined;
  if (method?.kind !== "FunctionDef" || method.parameters[0] !== parameter) return undefined;
  const frame = frameOf(method);
  return frame.kind === "ClassDef" ? frame : undefined;
}

function unitOf(node: Node): Node {
  const statement = statementOf(node);
  let unit: Node = statement;
  for (let outer: Node = statement; outer.kind !== "Module"; outer = outer.parent) {
    if (outer.kind === "FunctionDef") unit = outer;
  }
  return unit;
}
