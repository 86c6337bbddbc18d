// What the change under review did that makes a `None` worth a comment.

import type { Guard } from "../../flow/flow.js";
import type { Expression, Node } from "../../syntax/ast.js";
import { contains, descendants, type Frame, frameOf, textOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { infer } from "../expressions.js";
import { narrow, referenceKey } from "../flow/narrowing.js";
import { formerUses, type Twin } from "../former.js";
import type { Inference } from "../inference.js";
import { isKnown, isNoneValue, NONE } from "../values/values.js";
import { noneTestAt } from "./exclusions.js";

/** The same read, call or subscript of the same value before the change. */
function formerDereferences(inference: Inference, use: Expression): Twin<Expression>[] {
  const isSameUse = ({ node }: Twin<Expression>) =>
    !noneTestAt(node) && node.parent.kind === use.parent.kind && finalName(node.parent) === finalName(use.parent);
  return formerUses(inference, use).filter(isSameUse);
}

function isGuarded(inference: Inference, use: Expression): boolean {
  const guards = inference.moduleOf(use).file.flow.guardsAt(use);
  return narrow(inference, [NONE], referenceKey(use) ?? "", guards).length === 0;
}

/** A test for `None` stood before the same use, and nothing else has come in its place. */
export function lostItsTest(inference: Inference, use: Expression): boolean {
  const twins = formerDereferences(inference, use);
  const [first] = twins;
  if (!first || isGuarded(inference, use) || !twins.every((twin) => isGuarded(twin.inference, twin.node))) return false;
  // `self.connect()` or `job = job or default` may do what the test did. So may the caller, once the signature has changed.
  const [before, after] = [frameOf(first.node), frameOf(use)];
  const spell = (node: Node) => textOf(node).replace(/\s+/g, "");
  const stepsIn = (frame: Frame) => [
    ...descendants(frame, "Expr"),
    ...descendants(frame, "Assert"),
    ...descendants(frame, "Assign"),
    ...descendants(frame, "Parameter"),
  ];
  const old = new Set(stepsIn(before).map(spell));
  const subject = referenceKey(use);
  const mayStandIn = (step: Node) =>
    (step.kind === "Expr" && step.value.kind !== "Constant" && use.kind === "Attribute") ||
    (step.kind === "Parameter"
      ? step.name === subject
      : descendants(step, use.kind).some((node) => referenceKey(node) === subject));
  const isNewGuard = ({ test }: Guard) => !contains(test, use) && formerUses(inference, test).length === 0;
  if (inference.moduleOf(use).file.flow.guardsAt(use).some(isNewGuard)) return false;
  return !stepsIn(after).some((step) => step.last < use.index && mayStandIn(step) && !old.has(spell(step)));
}

/** The same use could not be `None` before. */
export function gainedNone(inference: Inference, use: Expression): boolean {
  const twins = formerDereferences(inference, use);
  const hadNone = (twin: Twin<Expression>) =>
    infer(twin.inference, twin.node).some((value) => !isKnown(value) || isNoneValue(value)) ||
    isGuarded(twin.inference, twin.node);
  return twins.length > 0 && !twins.some(hadNone);
}
