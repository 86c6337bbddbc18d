import type { Model } from "../../inference/model.js";
import type { ClassDef, Expression } from "../../syntax/ast.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { ancestorClasses } from "../support/inheritance.js";
import { publicMethodNames, specialMethodNames } from "./support/methods.js";

type Args = { name: string; count: number; limit: number };

const NEEDS_NO_METHODS = new Set(["builtins.BaseException", "builtins.type", "enum.Enum", "typing.TypedDict"]);
/** Several libraries publish a decorator under each of these names. */
const RECORD_DECORATOR = /\.(?:dataclass|attrs|define|frozen)$/;

function isRecord(model: Model, node: ClassDef): boolean {
  const cls = model.classOf(node);
  const isRecordDecorator = (decorator: Expression) =>
    model
      .infer(decorator.kind === "Call" ? decorator.func : decorator)
      .some((it) => it.kind === "external" && RECORD_DECORATOR.test(it.qualifiedName));
  if (model.fieldClassOf(cls) || node.decorators.some(isRecordDecorator) || model.context.libraries.isDeclaration(node))
    return true;
  return model.basesOf(cls).some((base) => base?.qualifiedName === "typing.NamedTuple");
}

/** PEP 8 has libraries name their exceptions so. */
function isLibraryException(model: Model, base: Expression): boolean {
  return model
    .infer(base)
    .some((it) => it.kind === "external" && /(?:Error|Exception|Warning)$/.test(it.qualifiedName));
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
      if (methods.size >= limit || isRecord(model, node)) return;
      const excluded = options["exclude-too-few-public-methods"];
      for (const ancestor of ancestorClasses(model, node)) {
        const { qualifiedName } = ancestor;
        if (NEEDS_NO_METHODS.has(qualifiedName) || excluded.some((pattern) => pattern.match(qualifiedName))) return;
        for (const name of publicMethodNames(model, ancestor)) methods.add(name);
        if (methods.size >= limit) return;
      }
      if (node.bases.some((base) => isUnlistedLibraryName(base, context))) return;
      const bases = model.hierarchyOf(cls).mro.flatMap((it) => it.node?.bases ?? []);
      if (bases.some((base) => isLibraryException(model, base))) return;
      report(node, { name: node.name, count: methods.size, limit });
    },
  },
});
