// What a member that came, went or changed its shape means for users of the class who never name it.
import type { Model } from "../../analyzer/inference/model.js";
import type { ClassValue } from "../../analyzer/inference/values/values.js";
import type { Node } from "../../analyzer/syntax/ast.js";
import type { Side } from "../changes/file-diff.js";
import { modelOf, type Sides } from "../sides.js";
import type { Cause } from "../verdict.js";
import { type ChangeDepth, type ChangedName, changedNamesOfClass } from "./changed-name.js";
import type { EditedFile } from "./edit-lines.js";
import type { Export } from "./exports.js";
import { lostMember } from "./lost-support.js";

export function classEditsOf(
  entries: Readonly<Record<Side, Export | undefined>>,
  file: EditedFile,
  sides: Sides,
  cause: Cause | undefined,
): ChangedName[] {
  return (["base", "head"] as const).flatMap((side) => {
    const entry = entries[side];
    if (!entry?.ownerNode) return [];
    const model = modelOf(sides[side], file[side].path);
    const cls = model.classOf(entry.ownerNode);
    const minimum = entries.head ? 0 : sides.head.configurationOf(file.head.path).options["min-public-methods"];
    const isFieldGone = !entries.head && entry.sites.some(({ kind }) => kind === "Name");
    const depth =
      isFieldGone && model.context.libraries.checksFieldNames(cls)
        ? "shape"
        : depthForClass(entry, cls, model, minimum);
    return [
      ...(depth ? changedNamesOfClass(entry.ownerNode, file.head.path, depth, cause) : []),
      ...(entries.head ? [] : lostMember(cls, entry.name, model, sides, cause)),
    ];
  });
}

function depthForClass(
  { name, sites }: Export,
  cls: ClassValue,
  model: Model,
  minimumMethods: number,
): ChangeDepth | undefined {
  if (sites.some((site) => site.kind === "Name")) {
    if (model.namedTupleFields(cls)) return "whole";
    if (model.fieldClassOf(cls) || model.isSubclass(cls, "enum.Enum")) return "shape";
    if (model.context.libraries.makesConstructor(cls)) return "shape";
  }
  const methods = cls.node?.body.filter((node) => node.kind === "FunctionDef" && !node.name.startsWith("_")) ?? [];
  if (methods.length <= minimumMethods && methods.some((method) => sites.includes(method))) return "shape";
  const isAbstractSomewhere = model.hierarchyOf(cls).mro.some((base) => {
    const member = model.ownMember(base, name);
    if (!member) return false;
    if (member.bindings.length > 0) return member.bindings.some(({ node }) => looksAbstract(node));
    return member.values().some((value) => value.kind === "function" && value.stub?.entry.isAbstract);
  });
  return isAbstractSomewhere ? "shape" : undefined;
}

function looksAbstract(node: Node): boolean {
  if (node.kind !== "FunctionDef") return false;
  const parts = [...node.decorators, ...node.body.filter(({ kind }) => kind === "Raise")];
  return parts.some((part) => /abstract|NotImplemented/.test(node.root.source.slice(part)));
}
