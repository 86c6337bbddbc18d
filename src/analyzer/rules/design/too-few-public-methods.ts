import type { Model } from "../../inference/model.js";
import type { ClassDef, Expression } from "../../syntax/ast.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { ancestorClasses } from "../support/inheritance.js";
import { publicMethodNames, specialMethodNames } from "./support/methods.js";

type Args = { name: string; count: number; limit: number };

const NEEDS_NO_METHODS = new Set(["builtins.BaseException", "builtins.type", "enum.Enum", "typing.TypedDict"]);
/** Several libraries publish a decorator under each of these names. */
const RECORD_DECORATORS = new Set(["dataclass", "attrs", "define", "frozen"]);

function isRecord(model: Model, node: ClassDef): boolean {
  const isRecordDecorator = (decorator: Expression) =>
    RECORD_DECORATORS.has(finalName(decorator.kind === "Call" ? decorator.func : decorator) ?? "");
  if (node.decorators.some(isRecordDecorator) || model.isDecoratedWith(node, "dataclasses.dataclass")) return true;
  return model.basesOf(model.classOf(node)).some((base) => base?.qualifiedName === "typing.NamedTuple");
}

/** The stubs leave out private classes and incidental imports, whose methods we then cannot count. */
function isUnlistedLibraryName(node: Expression, { model, module, project, scopes }: ProjectContext<Args>): boolean {
  if (model.infer(node).some(({ kind }) => kind !== "unknown")) return false;
  if (node.kind === "Attribute") {
    const owner = model.inferOne(node.value);
    return owner?.kind === "module" && owner.module.kind === "stdlib";
  }
  const origin = node.kind === "Name" ? scopes.resolve(node)?.bindings[0]?.node.parent : undefined;
  return origin?.kind === "ImportFrom" && project.resolveImport(module, origin.module, origin.level).kind === "stdlib";
}

export default defineRule({
  id: "R0903",
  name: "too-few-public-methods",
  reach: "project",
  rationale: "A class with next to no behaviour is more simply a function or a dataclass.",
  message: (args: Args) =>
    `\`${args.name}\` has ${args.count} of the ${args.limit} public methods expected of a class: consider a function or a dataclass`,
  visit: {
    ClassDef(node, context) {
      const { model, options, report } = context;
      const limit = options["min-public-methods"];
      const cls = model.classOf(node);
      const methods = new Set([...publicMethodNames(model, cls), ...specialMethodNames(model, cls)]);
      if (methods.size >= limit || node.name.endsWith("Exception") || isRecord(model, node)) return;
      const excluded = options["exclude-too-few-public-methods"];
      for (const ancestor of ancestorClasses(model, node)) {
        const { qualifiedName } = ancestor;
        if (NEEDS_NO_METHODS.has(qualifiedName) || excluded.some((pattern) => pattern.match(qualifiedName))) return;
        for (const name of publicMethodNames(model, ancestor)) methods.add(name);
        if (methods.size >= limit) return;
      }
      if (node.bases.some((base) => isUnlistedLibraryName(base, context))) return;
      report(node, { name: node.name, count: methods.size, limit });
    },
  },
});
