// What may rule a `None` out in ways that narrowing cannot follow. Any of them is enough for silence.

import type { Call, Expression, Node, Statement } from "../../syntax/ast.js";
import {
  ancestorsOf,
  blockContains,
  blockOf,
  contains,
  descendants,
  enclosing,
  type Frame,
  frameOf,
  statementOf,
  textOf,
} from "../../syntax/navigate.js";
import { finalName, isNone, isString } from "../../syntax/shapes.js";
import { infer } from "../expressions.js";
import { guardsAround } from "../flow/guards.js";
import { referenceKey } from "../flow/narrowing.js";
import type { Inference } from "../inference.js";
import { methodOfReceiver } from "../members/attribute-stores.js";
import { isCallee } from "../members/lookup.js";
import { qualifiedNameOf } from "../values/value-sets.js";
import type { Value } from "../values/values.js";

/** A function with more uses of one value than this is not searched again for each of them. */
const MAX_OCCURRENCES = 60;

/** The other places in the same function that spell the same name, attribute or item. */
export function occurrencesOf(node: Expression, frame: Frame = frameOf(node)): Expression[] {
  const subject = referenceKey(node);
  const candidates: readonly Expression[] =
    subject === undefined || node.kind === "NamedExpr" ? [] : descendants(frame, node.kind);
  const word = finalName(node);
  return candidates.filter((other) => other !== node && finalName(other) === word && referenceKey(other) === subject);
}

/** `value`, `not value` or `value is None`, as the whole or a part of a condition. Gives the outermost of those. */
export function noneTestAt(node: Expression): Expression | undefined {
  let test: Expression = node.parent.kind === "NamedExpr" ? node.parent : node;
  const { parent } = test;
  const isComparison =
    parent.kind === "Compare" &&
    parent.comparisons.length === 1 &&
    (isNone(parent.comparisons[0]?.right) || isNone(parent.left));
  if (isComparison) test = parent;
  while (test.parent.kind === "UnaryOp" && test.parent.op === "not") test = test.parent;
  const holder = test.parent;
  const isCondition =
    holder.kind === "BoolOp" ||
    ("test" in holder && holder.test === test) ||
    (holder.kind === "Comprehension" && holder.ifs.includes(test));
  return isComparison || isCondition || test.kind === "UnaryOp" ? test : undefined;
}

/** Whether something between `since` and the use may have made sure that the value is not `None`. */
export function mayBeExcluded(inference: Inference, use: Expression, since: Node | undefined): boolean {
  const occurrences = occurrencesOf(use);
  if (occurrences.length > MAX_OCCURRENCES) return true;
  const earlier = occurrences.filter(
    (other) => other.index < use.index && (!since || other.index >= since.index) && !contains(use, other),
  );
  return earlier.some((other) => mayVouch(inference, other, use));
}

function mayVouch(inference: Inference, other: Expression, use: Expression): boolean {
  const { parent } = other;
  if ("ctx" in other && other.ctx !== "load" && parent.kind !== "NamedExpr") return other.kind !== "Name";
  const test = noneTestAt(other);
  if (test) return !leavesNoneAlone(inference, test, use);
  const statement = statementOf(other);
  const comesFirst = statement.kind === "Module" || blockContains(blockOf(statement), use);
  // An earlier `value.name` would have raised already, and one finding is enough.
  const isRead = (parent.kind === "Attribute" || parent.kind === "Subscript") && parent.value === other;
  if (isRead || parent.kind === "BinOp" || ("iter" in parent && parent.iter === other) || isCallee(other))
    return comesFirst;
  // `is_blank(title)`, `all((street, town))`, `self.assertIsNotNone(found)`, `kind == "card"`, `match kind:`.
  if (parent.kind === "Compare" || parent.kind === "Match" || ("test" in statement && contains(statement.test, other)))
    return true;
  const call = enclosing(other, "Call");
  if (!call || !contains(statement, call)) return false;
  return (
    !infer(inference, call.func).every((callee) => isLogging(callee)) &&
    (call.parent.kind === "Expr" || comesFirst || isInCondition(other))
  );
}

function isInCondition(node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) => outer.kind === "BoolOp" || outer.kind === "IfExp" || outer.kind === "Comprehension",
  );
}

function isLogging(callee: Value): boolean {
  return /^(?:logging\.|builtins\.print$|warnings\.warn$)/.test(qualifiedNameOf(callee) ?? "");
}

/** A plain `if value is None:` whose branches both run on to the use, doing nothing that could end the function or fill the value. */
function leavesNoneAlone(inference: Inference, test: Expression, use: Expression): boolean {
  const statement = test.parent;
  if (statement.kind === "IfExp") return !contains(statement, use);
  if (
    statement.kind !== "If" ||
    statement.isElif ||
    !blockContains(blockOf(statement), use) ||
    contains(statement, use)
  )
    return false;
  const branch = holdsForNone(test) ? statement.body : statement.orelse;
  const isHarmless = (step: Statement) =>
    step.kind === "Pass" ||
    (step.kind === "Expr" && step.value.kind === "Call" && infer(inference, step.value.func).every(isLogging));
  // A flag that the other branch sets may be what guards the use.
  const { flow } = inference.moduleOf(use).file;
  return branch.every(isHarmless) && flow.guardsAt(use).every((guard) => guard.test.index <= statement.test.last);
}

function holdsForNone(test: Expression): boolean {
  if (test.kind === "UnaryOp") return !holdsForNone(test.operand);
  return test.kind === "Compare" && (test.comparisons[0]?.op === "is" || test.comparisons[0]?.op === "==");
}

/** Whether the code before the use tests the value for `None` and then carries on regardless. */
export function isTestedInVain(inference: Inference, use: Expression, since: Node | undefined): boolean {
  return occurrencesOf(use).some((other) => {
    const test = other.index < use.index && other.index >= (since?.index ?? 0) ? noneTestAt(other) : undefined;
    return test?.parent.kind === "If" && leavesNoneAlone(inference, test, use);
  });
}

/** Whether earlier code has looked at what the call looks at: `if item in units:` before `units.get(item)`. */
export function isPreparedFor(inference: Inference, call: Call, use: Expression): boolean {
  const receiver = call.func.kind === "Attribute" ? call.func.value : undefined;
  const isModule = receiver !== undefined && infer(inference, receiver).some(({ kind }) => kind === "module");
  const inputs = [
    ...(receiver && !isModule ? [receiver] : []),
    ...call.args,
    ...call.keywords.map(({ value }) => value),
  ];
  const keys = new Set(
    inputs
      .flatMap((input) => [input, ...(input.kind === "Call" ? [input.func, ...input.args] : [])])
      .flatMap((it) => (it.kind === "Constant" ? textOf(it) : (referenceKey(it) ?? []))),
  );
  const mentionsInput = (test: Node) =>
    [...descendants(test, "Name"), ...descendants(test, "Attribute"), ...descendants(test, "Subscript")].some(
      (node) => keys.has(referenceKey(node) ?? "") && !methodOfReceiver(inference, node),
    ) || descendants(test, "Constant").some((node) => isString(node) && keys.has(textOf(node)));
  if (guardsAround(inference, use).some(({ test }) => !contains(test, call) && mentionsInput(test))) return true;
  // `units[item] = ...`, `units.setdefault(...)` and `for item in units:` all know that the key is there.
  return (receiver && !isModule && !methodOfReceiver(inference, receiver) ? occurrencesOf(receiver) : []).some(
    ({ index, parent }) => {
      const isSameLookup =
        parent.kind === "Attribute" && call.func.kind === "Attribute" && parent.attr === call.func.attr;
      const isBinding = parent.kind === "Assign" || parent.kind === "AnnAssign";
      return index < call.index && !isBinding && (!isSameLookup || textOf(parent.parent) === textOf(call));
    },
  );
}
