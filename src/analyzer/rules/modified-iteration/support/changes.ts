// Changes to the container that a `for` loop is walking.
import type { Edit } from "../../../finding.js";
import type { KnownValue } from "../../../inference/values/values.js";
import type { For, Name, Node, Statement } from "../../../syntax/ast.js";
import { blockContains, blockOf, frameOf, isStatement } from "../../../syntax/navigate.js";
import type { ProjectContext } from "../../define-rule.js";

type Facts = Pick<ProjectContext<never>, "scopes" | "flow" | "model">;

/** The loop around `statement` that walks the very container that `name` holds, and will take another step. */
export function loopOver(
  name: Node,
  statement: Statement,
  isType: (value: KnownValue) => boolean,
  facts: Facts,
): For | undefined {
  if (name.kind !== "Name") return undefined;
  const frame = frameOf(statement);
  for (let loop = statement.parent; loop !== frame; loop = loop.parent) {
    if (loop.kind !== "For" || loop.iter.kind !== "Name" || loop.iter.id !== name.id) continue;
    if (!blockContains(loop.body, statement) || leavesLoop(statement, loop) || isRebound(name, loop, facts)) continue;
    const value = facts.model.inferOne(loop.iter);
    if (value && isType(value)) return loop;
  }
  return undefined;
}

/** The receiver of a statement such as `items.append(item)`. */
export function receiverOf(statement: Statement, methods: readonly string[]): Node | undefined {
  const callee = statement.kind === "Expr" && statement.value.kind === "Call" ? statement.value.func : undefined;
  return callee?.kind === "Attribute" && methods.includes(callee.attr) ? callee.value : undefined;
}

function isRebound(name: Name, loop: For, { flow }: Facts): boolean {
  return flow.reachingUnguarded(name).definitions.some(({ binding }) => blockContains(loop.body, binding.node));
}

function leavesLoop(statement: Statement, loop: For): boolean {
  let isInInnerLoop = false;
  for (let outer = statement.parent; outer !== loop; outer = outer.parent) {
    if (outer.kind === "For" || outer.kind === "While") isInInnerLoop = true;
  }
  for (let node: Node = statement; node !== loop; node = node.parent) {
    const last = isStatement(node) ? blockOf(node).at(-1)?.kind : undefined;
    if (last === "Continue") return false;
    if (last === "Return" || last === "Raise" || (last === "Break" && (!isInInnerLoop || node.parent === loop)))
      return true;
  }
  return false;
}

export function iterateOverCopy({ iter }: For): Edit[] {
  return [{ start: iter.end, end: iter.end, text: ".copy()" }];
}
