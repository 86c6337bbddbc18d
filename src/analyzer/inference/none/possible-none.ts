// Whether an expression may be `None` for a reason that can be named, with nothing on the way to rule it out.

import type { Binding } from "../../scopes/scope.js";
import type { Expression, Name, Node, Parameter } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { isDunder, isNone } from "../../syntax/shapes.js";
import { decorationOf } from "../calls/decorators.js";
import { functionValueOf } from "../calls/functions.js";
import { hasUnknownBase, mroOf } from "../classes/classes.js";
import { isAlwaysPassed } from "../declarations/contradictions.js";
import { infer } from "../expressions.js";
import { mayBeCaught } from "../flow/handlers.js";
import { narrow } from "../flow/narrowing.js";
import { assignedExpression } from "../flow/origins.js";
import { returnOracle } from "../flow/termination.js";
import { isInTests } from "../flow/tests.js";
import { isOnlyForTypeCheckers, isTypeIgnored } from "../flow/type-checking.js";
import type { Inference } from "../inference.js";
import { allLibraries } from "../libraries/index.js";
import { isCallee } from "../members/lookup.js";
import { findMemberAmong } from "../members/members.js";
import { bindingValues } from "../names/names.js";
import { isNoneValue, NONE } from "../values/values.js";
import { gainedNone, lostItsTest } from "./changes.js";
import { isPreparedFor, isTestedInVain, mayBeExcluded } from "./exclusions.js";
import { type NoneSource, sourceOfAttribute, sourceOfCall } from "./sources.js";

export interface PossibleNone extends NoneSource {
  /** What the change under review did to bring it about. */
  readonly change: "removed the test" | "added the None" | undefined;
}

/** `a = find()`, `b = a`, `c = b` is followed this far. */
const MAX_ALIASES = 4;

export function possibleNone(inference: Inference, use: Expression): PossibleNone | undefined {
  if (use.kind === "Constant" || !infer(inference, use).some(isNoneValue) || isInTests(inference, use))
    return undefined;
  const hasLostTest = lostItsTest(inference, use);
  const source = sourceOf(inference, use, { node: use, hasLostTest }, 0);
  if (!source || isTypeIgnored(inference, use) || isOnlyForTypeCheckers(inference, use)) return undefined;
  if (mayBeCaught(inference, use, "AttributeError") || mayBeCaught(inference, use, "TypeError")) return undefined;
  const change = hasLostTest ? "removed the test" : gainedNone(inference, use) ? "added the None" : undefined;
  return change || !source.isWeak ? { ...source, change } : undefined;
}

interface Use {
  readonly node: Expression;
  /** The code around it did not rule `None` out before the change either, or the test would not have been there. */
  readonly hasLostTest: boolean;
}

function sourceOf(inference: Inference, node: Expression, use: Use, depth: number): NoneSource | undefined {
  if (depth > MAX_ALIASES) return undefined;
  switch (node.kind) {
    case "Constant":
      return isNone(node)
        ? { reason: "it is assigned `None`", node, isWeak: infer(inference, use.node).length > 1 }
        : undefined;
    case "NamedExpr":
    case "Await":
      return sourceOf(inference, node.value, use, depth + 1);
    case "IfExp":
      return [node.body, node.orelse].some(isNone)
        ? { reason: "it is assigned `None` on one path", node, isWeak: true }
        : undefined;
    case "Call": {
      const source = sourceOfCall(inference, node);
      if (!source || !isPreparedFor(inference, node, use.node)) return source;
      // A test of the arguments says much about `units.get(item)`, and little about what a function makes of them.
      return source.node === node ? undefined : { ...source, isWeak: true };
    }
    case "Attribute":
      return !use.hasLostTest && mayBeExcluded(inference, node, undefined)
        ? undefined
        : strengthened(inference, sourceOfAttribute(inference, node), node, undefined);
    case "Name":
      return sourceOfName(inference, node, use, depth);
    default:
      return undefined;
  }
}

function strengthened(
  inference: Inference,
  source: NoneSource | undefined,
  node: Expression,
  since: Node | undefined,
): NoneSource | undefined {
  return source?.isWeak && isTestedInVain(inference, node, since) ? { ...source, isWeak: false } : source;
}

function sourceOfName(inference: Inference, node: Name, use: Use, depth: number): NoneSource | undefined {
  const { scopes, flow } = inference.moduleOf(node).file;
  const variable = scopes.resolve(node);
  // A nested function runs later, and any call may assign a global.
  if (
    !variable ||
    frameOf(node) !== variable.scope.node ||
    variable.bindings.some(({ scope }) => scope !== variable.scope)
  )
    return undefined;
  const reaching = flow.reaching(node, returnOracle(inference));
  const sources = (reaching.isIncomplete ? [] : reaching.definitions).flatMap(({ binding, ways }) => {
    const isNoneHere =
      bindingValues(inference, binding).some(isNoneValue) &&
      ways.some((guards) => narrow(inference, [NONE], variable.name, guards).some(isNoneValue));
    if (!isNoneHere || (!use.hasLostTest && mayBeExcluded(inference, node, binding.node))) return [];
    return strengthened(inference, sourceOfBinding(inference, binding, use, depth), node, binding.node) ?? [];
  });
  return sources.find(({ isWeak }) => !isWeak) ?? sources[0];
}

function sourceOfBinding(inference: Inference, binding: Binding, use: Use, depth: number): NoneSource | undefined {
  if (binding.kind === "parameter") {
    const { node } = binding;
    const isWeak = isImposed(inference, node) || dependsOnOtherArguments(inference, use.node);
    if (isNone(node.default))
      return {
        reason: `that is the default of \`${node.name}\``,
        node,
        isWeak: isWeak || (!node.annotation && (isHandedOn(inference, node) || isAlwaysPassed(inference, node))),
      };
    return { reason: `\`${node.name}\` is declared as optional`, node, isWeak };
  }
  const { parent } = binding.node;
  const value = parent.kind === "NamedExpr" ? parent.value : assignedExpression(binding);
  if (!value) return undefined;
  const source = infer(inference, value).some(isNoneValue) ? sourceOf(inference, value, use, depth + 1) : undefined;
  // `if ready:` may be known to go with a value, when the test comes after the value was made.
  const { flow } = inference.moduleOf(use.node).file;
  const isUnderLaterTest = flow.guardsAt(use.node).some(({ test }) => test.index > value.last);
  return source && isUnderLaterTest ? { ...source, isWeak: true } : source;
}

/** With `pool.map(load, paths)` or `partial(load, session=session)`, the arguments come from calls that we do not see. */
function isHandedOn(inference: Inference, { parent }: Parameter): boolean {
  const references = inference.moduleOf(parent).file.scopes.bindingAt(parent)?.variable.references ?? [];
  return references.some((use) => !isCallee(use));
}

/** A base class or a framework's decorator dictates the signature, and passes what it passes. */
function isImposed(inference: Inference, parameter: Parameter): boolean {
  const { parent } = parameter;
  if (parent.kind !== "FunctionDef") return true;
  if (allLibraries().some((library) => library.supplyOf?.(inference, parameter, parent))) return true;
  if (parent.decorators.length > 0 && decorationOf(inference, parent) === "opaque") return true;
  const { owner } = functionValueOf(inference, parent);
  if (!owner || parent.name === "__init__") return false;
  return (
    isDunder(parent.name) ||
    hasUnknownBase(inference, owner) ||
    findMemberAmong(inference, mroOf(inference, owner).slice(1), parent.name) !== undefined
  );
}

/**
 * `if kind == "card":` or `if path is None:` tells the caller when to pass the other argument. Only after a test that
 * another one is there, as in `if left is None: return`, does the use look like a slip.
 */
function dependsOnOtherArguments(inference: Inference, use: Expression): boolean {
  return inference
    .moduleOf(use)
    .file.flow.guardsAt(use)
    .some(({ test, holds }) => {
      const [comparison] = test.kind === "Compare" && test.left.kind === "Name" ? test.comparisons : [];
      return !comparison || !isNone(comparison.right) || (comparison.op === "is not") !== holds;
    });
}
