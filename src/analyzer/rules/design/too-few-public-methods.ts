import type { Model } from "../../inference/model.js";
import type { ClassDef, Expression } from "../../syntax/ast.js";
import { defineRule } from "../define-rule.js";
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

export default defineRule({
  id: "R0903",
  name: "too-few-public-methods",
  reach: "project",
  rationale: "A class with next to no behaviour is more simply a function or a dataclass.",
  message: (args: Args) =>
    `\`${args.name}\` has ${args.count} of the ${args.limit} public methods expected of a class: consider a function or a dataclass`,
  visit: {
    ClassDef(node, { model, options, report }) {
      const limit = options["min-public-methods"];
      const cls = model.classOf(node);
      const methods = new Set([...publicMethodNames(model, cls), ...specialMethodNames(model, cls)]);
      // A base that we cannot see may bring any number of methods.
      if (methods.size >= limit || model.hierarchyOf(cls).hasUnknownBase || isRecord(model, node)) return;
      const excluded = options["exclude-too-few-public-methods"];
      for (const ancestor of ancestorClasses(model, node)) {
        const { qualifiedName } = ancestor;
        if (NEEDS_NO_METHODS.has(qualifiedName) || excluded.some((pattern) => pattern.match(qualifiedName))) return;
        for (const name of publicMethodNames(model, ancestor)) methods.add(name);
        if (methods.size >= limit) return;
      }
      report(node, { name: node.name, count: methods.size, limit });
    },
  },
});
