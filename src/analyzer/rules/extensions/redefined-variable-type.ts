import type { Model } from "../../inference/model.js";
import { isDeclared, isKnown, isNoneValue } from "../../inference/values/values.js";
import { remember } from "../../project/memo.js";
import type { Assign, Expression, NodeKind } from "../../syntax/ast.js";
import { allOfKind, type Frame, frameOf, textOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { areInExclusiveBranches } from "../support/exclusive-branches.js";

/** Pylint gives these no type, and a project that it passes must pass here. */
const UNTYPED: ReadonlySet<NodeKind> = new Set([
  "ListComp",
  "SetComp",
  "DictComp",
  "GeneratorExp",
  "JoinedStr",
  "Compare",
]);

/** The one type of all that the expression may be, apart from `None`. */
function typeNameOf(model: Model, node: Expression): string | undefined {
  if (UNTYPED.has(node.kind) || (node.kind === "UnaryOp" && node.op === "not")) return undefined;
  const names = new Set<string | undefined>();
  for (const value of model.infer(node)) {
    if (!isKnown(value) || isDeclared(value)) return undefined;
    if ((value.kind === "sequence" || value.kind === "dict") && value.node && UNTYPED.has(value.node.kind))
      return undefined;
    if (!isNoneValue(value)) names.add(model.typeOf(value)?.qualifiedName);
  }
  return names.size === 1 ? [...names][0] : undefined;
}

/** The assignments of a module, grouped by frame and then by target. */
function groupAssignments(assignments: readonly Assign[]): [target: string, Assign[]][] {
  const frames = new Map<Frame, Map<string, Assign[]>>();
  for (const assignment of assignments) {
    const [target] = assignment.targets;
    if (target?.kind !== "Name" && target?.kind !== "Attribute") continue;
    const byTarget = remember(frames, frameOf(assignment), () => new Map<string, Assign[]>());
    remember(byTarget, textOf(target), () => []).push(assignment);
  }
  return [...frames.values()].flatMap((byTarget) => [...byTarget]);
}

function areAlternatives(a: Assign, b: Assign): boolean {
  return a.parent.kind === "If" && b.parent.kind === "If" && areInExclusiveBranches(a, b);
}

const shortName = (type: string) => type.slice(type.lastIndexOf(".") + 1);

export default defineRule({
  id: "R0204",
  name: "redefined-variable-type",
  reach: "project",
  rationale: "A name that holds values of different types makes the reader track which it holds on each line.",
  message: (args: { name: string; before: string; after: string }) =>
    `\`${args.name}\` changes its type from \`${args.before}\` to \`${args.after}\`: use another name`,
  visit: {
    Module(node, { model, report }) {
      for (const [name, assignments] of groupAssignments(allOfKind(node, "Assign"))) {
        let first: { assignment: Assign; type: string } | undefined;
        for (const assignment of assignments.length > 1 ? assignments : []) {
          const type = typeNameOf(model, assignment.value);
          if (type === undefined || type === first?.type) continue;
          if (first && !areAlternatives(first.assignment, assignment)) {
            report(assignment, { name, before: shortName(first.type), after: shortName(type) });
            break;
          }
          first = { assignment, type };
        }
      }
    },
  },
});
