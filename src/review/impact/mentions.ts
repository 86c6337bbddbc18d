// Where a file uses a name that has changed.
import type { Model } from "../../analyzer/inference/model.js";
import { type ClassValue, isKnown, type Value } from "../../analyzer/inference/values/values.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import type { Project } from "../../analyzer/project/project.js";
import type { Alias, Attribute, ClassDef, Constant, ImportFrom, Name, Node } from "../../analyzer/syntax/ast.js";
import { allOfKind } from "../../analyzer/syntax/navigate.js";
import { isNamed, isString } from "../../analyzer/syntax/shapes.js";
import { ANY_OWNER, BUILTINS, type ChangedName, EVERY_NAME } from "./changed-name.js";
import { classOfReceiver, exportsOf } from "./exports.js";
import { dependsOnArguments } from "./slice.js";

/** A file of the head, with the means to ask what its names refer to. */
export interface Subject {
  readonly file: SourceFile;
  readonly project: Project;
  readonly model: Model;
}

export function mentionsOf(changed: ChangedName, subject: Subject): Node[] {
  if (changed.owner === ANY_OWNER || changed.owner === BUILTINS) return mentionsOfLost(changed, subject);
  return changed.owner === undefined ? mentionsOfGlobal(changed, subject) : mentionsOfMember(changed, subject);
}

interface Spellings {
  readonly names: Map<string, Name[]>;
  readonly attributes: Map<string, Attribute[]>;
  /** The words of quoted annotations. */
  readonly quoted: Map<string, Constant[]>;
}

function indexSpellings({ tree, scopes }: SourceFile): Spellings {
  const names = new Map<string, Name[]>();
  const attributes = new Map<string, Attribute[]>();
  for (const node of allOfKind(tree, "Name")) remember(names, node.id, (): Name[] => []).push(node);
  for (const node of allOfKind(tree, "Attribute")) remember(attributes, node.attr, (): Attribute[] => []).push(node);
  const quoted = new Map<string, Constant[]>();
  for (const node of allOfKind(tree, "Constant")) {
    const mayBeType =
      isString(node) &&
      (scopes.isInAnnotation(node) || node.parent.kind === "Subscript" || node.parent.parent.kind === "Subscript");
    for (const word of new Set(mayBeType ? node.value.match(/[\p{L}\p{N}_]+/gu) : []))
      remember(quoted, word, (): Constant[] => []).push(node);
  }
  return { names, attributes, quoted };
}

function spelt<Spelt>(index: ReadonlyMap<string, Spelt[]>, name: string): Spelt[] {
  return name === EVERY_NAME ? [...index.values()].flat() : (index.get(name) ?? []);
}

function mentionsOfGlobal({ path, name, depth }: ChangedName, { file, project, model }: Subject): Node[] {
  const { names, attributes, quoted } = file.derive(indexSpellings);
  const isOrigin = (value: Value) => value.kind === "module" && "path" in value.module && value.module.path === path;
  const isFromOrigin = ({ module, level }: ImportFrom) =>
    project.resolveImport(project.module(file.path), module, level) === project.module(path);
  const isBrought = (imported: string) => imported === name || imported === "*" || name === EVERY_NAME;
  const isOwnGlobal = (node: Name) => {
    const scope = file.scopes.resolve(node)?.scope;
    return node.ctx === "load" && (!scope || (scope.kind === "module" && name !== EVERY_NAME));
  };
  return [
    ...allOfKind(file.tree, "ImportFrom").flatMap((statement) => {
      const aliases = statement.names.filter((alias) => isBrought(alias.name));
      return aliases.length > 0 && isFromOrigin(statement) ? aliases : [];
    }),
    ...spelt(attributes, name).filter(({ value }) => model.valuesOf(value).some(isOrigin)),
    ...(file.path === path ? spelt(names, name).filter(isOwnGlobal) : []),
    ...(depth === "shape" || name === EVERY_NAME ? [] : spelt(quoted, name)),
    // `__all__` can list a submodule, which no statement of the package binds.
    ...(file.path === path && !file.scopes.module.variables.has(name)
      ? spelt(names, "__all__").filter(({ ctx }) => ctx === "store")
      : []),
  ];
}

function mentionsOfLost({ name, owner }: ChangedName, { file, project, model }: Subject): Node[] {
  const { names, attributes } = file.derive(indexSpellings);
  const lacksIt = (value: Value) => isKnown(value) && model.hasAttribute(value, name) === false;
  const isBroken = ({ parent }: Alias) =>
    parent.kind === "ImportFrom" &&
    !model.moduleMember(project.resolveImport(project.module(file.path), parent.module, parent.level), name);
  return [
    ...spelt(attributes, name).filter(({ value }) => model.valuesOf(value).some(lacksIt)),
    ...allOfKind(file.tree, "Alias").filter((alias) => alias.name === name && isBroken(alias)),
    ...(owner === BUILTINS ? spelt(names, name).filter((node) => !file.scopes.resolve(node)) : []),
  ];
}

function mentionsOfMember(changed: ChangedName, subject: Subject): Node[] {
  const { file, project, model } = subject;
  const { names, attributes } = file.derive(indexSpellings);
  const isOrigin = ({ node }: ClassValue) =>
    node !== undefined &&
    (changed.owner === "" || node.name === changed.owner) &&
    project.moduleOf(node.root).path === changed.path;
  const inherits = (cls: ClassValue | undefined) => cls !== undefined && model.hierarchyOf(cls).mro.some(isOrigin);
  const mayHold = (value: Value): boolean => {
    if (value.kind === "super") return mayHold(value.receiver);
    return isKnown(value) && (inherits(model.classBehind(value)) || inherits(model.typeOf(value)));
  };
  // `self` in a base class may be an instance of the subclass that changed.
  const isInAncestor = (node: Attribute) => {
    const cls = node.ctx === "load" && changed.depth !== "shape" ? classOfReceiver(node, file.scopes) : undefined;
    return cls !== undefined && ancestorsOf(changed, subject).includes(cls);
  };
  const isOnArgument = ({ ctx, value }: Attribute) =>
    ctx === "load" &&
    changed.depth === "value" &&
    !model.valuesOf(value).every(isKnown) &&
    dependsOnArguments(value, file.scopes);
  const isSibling = (node: Name) => {
    const scope = file.path === changed.path && node.ctx === "load" ? file.scopes.resolve(node)?.scope.node : undefined;
    return scope?.kind === "ClassDef" && scope.name === changed.owner;
  };
  const overrides = (node: ClassDef) =>
    file.scopes
      .scopeInside(node)
      .variables.get(changed.name)
      ?.bindings.map((binding) => binding.node) ?? [];
  return [
    ...spelt(attributes, changed.name).filter(
      (node) => model.valuesOf(node.value).some(mayHold) || isInAncestor(node) || isOnArgument(node),
    ),
    ...spelt(names, changed.name).filter(isSibling),
    ...spelt(names, "getattr").flatMap(({ parent: call }) => {
      const [owner, name] = call.kind === "Call" && isNamed(call.func, "getattr") ? call.args : [];
      return owner && isString(name) && name.value === changed.name && model.valuesOf(owner).some(mayHold) ? call : [];
    }),
    ...(changed.depth === "shape" ? allOfKind(file.tree, "ClassDef") : []).flatMap((node) =>
      node.bases.length > 0 && overrides(node).length > 0 && inherits(model.classOf(node)) ? overrides(node) : [],
    ),
  ];
}

/** The project's classes that the owner of a member inherits from. */
export function ancestorsOf({ path, owner }: ChangedName, { project, model }: Omit<Subject, "file">): ClassDef[] {
  const sites = owner ? (exportsOf(project.file(path)).byKey.get(owner)?.sites ?? []) : [];
  return sites
    .flatMap((site) => (site.kind === "ClassDef" ? model.hierarchyOf(model.classOf(site)).mro : []))
    .flatMap(({ node }) => node ?? []);
}
