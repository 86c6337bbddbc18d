// When a fix may move an evaluation: it runs none of the project's code, so nothing can tell the order.
import type { Expression, ListComp } from "../../../syntax/ast.js";
import type { ProjectFacts } from "../../define-rule.js";
import { COLLECTIONS, hasExactType, SCALARS } from "./exact-types.js";
import { isStable, isSurelyBound } from "./names.js";

type Facts = Pick<ProjectFacts, "model" | "scopes">;

/** Nothing recurses along a flat chain of thousands of terms. */
const MAX_NODES = 50;

/** Whether evaluating it cannot raise, runs no property or special method of the project's, and always gives the same. */
export function isPure(node: Expression, facts: Facts): boolean {
  if (node.last - node.index > MAX_NODES) return false;
  const areNumbers = (...operands: Expression[]) =>
    operands.every((operand) => isPure(operand, facts) && hasExactType(operand, ["int", "bool", "float"], facts));
  switch (node.kind) {
    case "Constant":
      return true;
    case "Name":
      return isSurelyBound(node, facts.scopes) && isStable(node, facts.scopes);
    case "Tuple":
    case "List":
      return node.elts.every((item) => isPure(item, facts));
    case "UnaryOp":
      return areNumbers(node.operand);
    case "BinOp":
      return /^[-+*]$/.test(node.op) && areNumbers(node.left, node.right);
    case "Compare": {
      const operands = [node.left, ...node.comparisons.map(({ right }) => right)];
      const isIdentity = node.comparisons.every(({ op }) => op === "is" || op === "is not");
      return isIdentity
        ? operands.every((operand) => isPure(operand, facts))
        : !node.comparisons.some(({ op }) => op.endsWith("in")) && areNumbers(...operands);
    }
    default:
      return false;
  }
}

/** Whether all that the comprehension does for each item is pure, apart from asking its first iterable for it. */
export function hasPureItems({ elt, generators }: ListComp, facts: Facts): boolean {
  const isPureTest = (test: Expression) =>
    isPure(test, facts) && (test.kind === "Compare" || hasExactType(test, SCALARS, facts));
  const [loop, second] = generators;
  return loop?.target.kind === "Name" && !second && loop.ifs.every(isPureTest) && isPure(elt, facts);
}

/**
 * Whether its items may be hashed, added or compared one by one as they are made, and no longer once all are there:
 * either making them or using `used`, the part of an item concerned, must be something that no code can observe.
 */
export function canInterleave(list: ListComp, used: Expression, facts: Facts): boolean {
  if (hasExactType(used, SCALARS, facts)) return true;
  const iterable = list.generators[0]?.iter;
  return iterable !== undefined && hasExactType(iterable, COLLECTIONS, facts) && hasPureItems(list, facts);
}
