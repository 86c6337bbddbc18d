import type { Node, Statement } from "../../syntax/ast.js";
import { blocksOf, isStatement } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

/** How many paths the statement itself adds, as the `mccabe` tool counts. That tool predates `except*`. */
function forksOf(node: Node): number {
  switch (node.kind) {
    case "If":
    case "For":
    case "While":
    case "FunctionDef":
      return 1;
    case "Try":
      return node.isStar ? 0 : node.handlers.length + 1;
    case "Match":
      return node.cases.length;
    default:
      return 0;
  }
}

/** A `finally` block lies on every path, and is left out. */
function partsOf(node: Node): readonly Node[] {
  if (node.kind === "Match") return node.cases;
  if (node.kind !== "Try") return blocksOf(node).flat();
  return [...node.body, ...node.handlers, ...node.orelse, ...(node.isStar ? node.finalbody : [])];
}

function complexityOf(unit: Statement): number {
  let complexity = unit.kind === "FunctionDef" ? 0 : 1;
  const pending: Node[] = [unit];
  for (let node = pending.pop(); node; node = pending.pop()) {
    complexity += forksOf(node);
    for (const part of partsOf(node)) pending.push(part);
  }
  return complexity;
}

/** Outermost functions, and branching statements outside any. As in Pylint, the last `def` of a name stands for it. */
function collectUnits(parent: Node, prefix: string, units: Map<string | Node, Statement>): void {
  for (const node of partsOf(parent)) {
    if (node.kind === "FunctionDef") units.set(prefix + node.name, node);
    else if (node.kind === "ClassDef") collectUnits(node, `${prefix}${node.name}.`, units);
    else if (isStatement(node) && forksOf(node) > 0) units.set(node, node);
    else collectUnits(node, prefix, units);
  }
}

export default defineRule({
  id: "R1260",
  name: "too-complex",
  reach: "module",
  rationale: "Each independent path through a function is one more case to understand and to test.",
  message: (args: { subject: string; complexity: number; limit: number }) =>
    `${args.subject} has a McCabe complexity of ${args.complexity}, and the limit is ${args.limit}: split it up`,
  visit: {
    Module(node, { options, report }) {
      const units = new Map<string | Node, Statement>();
      collectUnits(node, "", units);
      const limit = options["max-complexity"];
      for (const unit of units.values()) {
        const complexity = complexityOf(unit);
        const subject = unit.kind === "FunctionDef" ? `\`${unit.name}\`` : `This \`${unit.kind.toLowerCase()}\``;
        if (complexity > limit) report(unit, { subject, complexity, limit });
      }
    },
  },
});
