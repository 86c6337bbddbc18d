// Pylint's measures of a function's size. Limits that users have tuned depend on the exact weights.
import type { FunctionDef, If, Statement, Try } from "../../../syntax/ast.js";
import { bodyAfterDocstring } from "../../../syntax/shapes.js";

type Block = readonly Statement[];

/** An `else` that holds only another `if` is a link in a chain, and no branch of its own. */
function branchesOfIf({ orelse }: If): number {
  return orelse.length > 1 || (orelse[0] && orelse[0].kind !== "If") ? 2 : 1;
}

function branchesOfTry({ handlers, orelse, finalbody }: Try): number {
  return handlers.length + Math.sign(orelse.length) + Math.sign(finalbody.length);
}

function branchesOf(node: Statement): number {
  switch (node.kind) {
    case "If":
      return branchesOfIf(node);
    case "Try":
      return node.isStar ? 0 : branchesOfTry(node);
    case "For":
      return node.isAsync ? 0 : 1 + Math.sign(node.orelse.length);
    case "While":
      return 1 + Math.sign(node.orelse.length);
    case "Match":
      return node.cases.length;
    default:
      return 0;
  }
}

function statementsOf(node: Statement): number {
  switch (node.kind) {
    case "If":
      return branchesOfIf(node);
    case "Try":
      return node.handlers.length + (node.isStar ? 1 : branchesOfTry(node));
    case "For":
      return Number(node.isAsync);
    case "While":
    case "Return":
    case "FunctionDef":
    case "ClassDef":
      return 0;
    default:
      return 1;
  }
}

/** Without recursion, since a chain of `elif` nests as deep as it is long. */
function total(body: Block, weigh: (node: Statement) => number, entersDefinitions: boolean): number {
  let sum = 0;
  const pending = [body];
  for (let block = pending.pop(); block; block = pending.pop()) {
    for (const node of block) {
      sum += weigh(node);
      if (node.kind === "If" || node.kind === "For" || node.kind === "While") pending.push(node.body, node.orelse);
      else if (node.kind === "With") pending.push(node.body);
      else if (node.kind === "Match") for (const { body } of node.cases) pending.push(body);
      else if (node.kind === "Try") {
        pending.push(node.body, node.orelse, node.finalbody, ...node.handlers.map(({ body }) => body));
      } else if (entersDefinitions && (node.kind === "FunctionDef" || node.kind === "ClassDef")) {
        pending.push(bodyAfterDocstring(node));
      }
    }
  }
  return sum;
}

/** Those of nested definitions are not counted. */
export function countBranches(body: Block): number {
  return total(body, branchesOf, false);
}

/** The `def` counts as one, and those of nested definitions count too. */
export function countStatements(node: FunctionDef): number {
  return 1 + total(bodyAfterDocstring(node), statementsOf, true);
}
