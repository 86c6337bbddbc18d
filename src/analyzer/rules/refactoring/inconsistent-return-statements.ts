import type { Expression, If, Node, While } from "../../syntax/ast.js";
import { blockContains, blocksOf, childrenOf, descendants, ownNodes } from "../../syntax/navigate.js";
import { defineRule, type ProjectContext } from "../define-rule.js";
import { neverReturns } from "./support/exits.js";
import { boolOf, numberOf } from "./support/expressions.js";

type Context = ProjectContext<void>;

export default defineRule({
  id: "R1710",
  name: "inconsistent-return-statements",
  reach: "project",
  rationale:
    "When some paths return a value and others just end, a reader cannot tell a meant `None` from a forgotten case.",
  message: () => "Some paths return a value and others do not: end each one with `return` and a value, if only `None`",
  visit: {
    FunctionDef(node, context) {
      if (node.isAsync) return;
      const returns = ownNodes(node, "Return");
      if (!returns.some(({ value }) => value)) return;
      if (returns.every(({ value }) => value) && anyEnds(node.body, context)) return;
      context.report(node);
    },
  },
});

/** Last first, because the closing `return` nearly always settles it without inference. */
function anyEnds(nodes: readonly Node[], context: Context): boolean {
  return nodes.findLast((node) => ends(node, context)) !== undefined;
}

/**
 * Lenient where it takes an invariant to know more, as Pylint is: a `for` loop, `with` or `match` ends the
 * function when any statement directly in it does.
 */
function ends(node: Node, context: Context): boolean {
  switch (node.kind) {
    case "Return":
    case "Raise":
      return true;
    case "Assert":
      return boolOf(node.test) === false || numberOf(node.test) === 0;
    case "If":
      return everyBranchEnds(node, context);
    case "While":
      return isEndless(node) || anyEnds(node.orelse, context);
    case "Try":
      if (node.isStar) return anyEnds(childrenOf(node), context);
      return (
        node.handlers.every(({ body }) => anyEnds(body, context)) &&
        [node.body, node.orelse, node.finalbody].some((block) => anyEnds(block, context))
      );
    default:
      return blocksOf(node).length > 0 || node.kind === "Match"
        ? anyEnds(childrenOf(node), context)
        : callsExit(node, context);
  }
}

/** Looks at the outermost calls of a simple statement or an expression. */
function callsExit(node: Node, context: Context): boolean {
  let passed = -1;
  return descendants(node, "Call").some((call) => {
    if (call.index <= passed) return false;
    passed = call.last;
    return neverReturns(call, context);
  });
}

function everyBranchEnds(first: If, context: Context): boolean {
  const blocks: (readonly Node[])[] = [];
  let rest: readonly Node[] = [first];
  for (let [node] = rest; node?.kind === "If" && rest.length === 1; [node] = rest) {
    blocks.push(node.body);
    rest = node.orelse;
  }
  return [rest, ...blocks].every((block) =>
    anyEnds(
      block.filter(({ kind }) => kind !== "FunctionDef"),
      context,
    ),
  );
}

function isEndless(loop: While): boolean {
  if (!isPlainlyTrue(loop.test)) return false;
  return !descendants(loop, "Break").some((jump) => {
    let outer = jump.parent;
    while (outer !== loop && !((outer.kind === "For" || outer.kind === "While") && blockContains(outer.body, jump))) {
      outer = outer.parent;
    }
    return outer === loop && blockContains(loop.body, jump);
  });
}

function isPlainlyTrue(test: Expression): boolean {
  if (test.kind === "Constant") return Boolean(test.value);
  return (test.kind === "List" || test.kind === "Tuple") && test.elts.length > 0;
}
