import type { Place } from "../../../finding.js";
import { isPlaceholderBody } from "../../../inference/calls/calls.js";
import { type DeclaredType, excludesNone } from "../../../inference/declarations/declared-type.js";
import type { Assign, Expression } from "../../../syntax/ast.js";
import { ownNodes } from "../../../syntax/navigate.js";
import { docstringOf, isGenerator, isNamed, isNone } from "../../../syntax/shapes.js";
import type { ProjectFacts } from "../../define-rule.js";

export interface EmptyResult {
  /** `nothing`: the callee has no `return`. `None`: all its returns give `None`. */
  readonly returns: "nothing" | "None";
  readonly callee: string;
  readonly related: readonly Place[] | undefined;
}

const CONTAINERS = new Set(["list", "dict", "set"]);

function mayGiveNothing(type: DeclaredType): boolean {
  return !excludesNone(type) || type.kind === "never";
}

/** An override passes on whatever its parent returns, today or later. */
function isParentCall(call: Expression, name: string, { model }: ProjectFacts): boolean {
  const [first] = call.kind === "Call" ? call.args : [];
  return first !== undefined && model.methodOfReceiver(first)?.name === name;
}

function isSuperCall(call: Expression): boolean {
  return (
    call.kind === "Call" &&
    call.func.kind === "Attribute" &&
    call.func.value.kind === "Call" &&
    isNamed(call.func.value.func, "super")
  );
}

/** Set when the assignment keeps the result of a call that never gives one. */
export function emptyResultOf({ value }: Assign, context: ProjectFacts): EmptyResult | undefined {
  const { model, project } = context;
  const callee = value.kind === "Call" ? model.inferOne(value.func) : undefined;
  const fn = callee?.kind === "method" ? callee.fn : callee;
  if (fn?.kind !== "function" || model.context.isVouchedFor(value, "func-returns-value")) return undefined;
  const receiver = callee?.kind === "method" ? callee.receiver : undefined;
  if (fn.stub) {
    const isInPlace =
      CONTAINERS.has(model.builtinTypeOf(receiver) ?? "") &&
      fn.stub.entry.signatures.every(({ returns }) => returns === "none");
    return isInPlace ? { returns: "nothing", callee: fn.name, related: undefined } : undefined;
  }
  const { node } = fn;
  if (node?.kind !== "FunctionDef" || node.isAsync || node.decorators.length > 0) return undefined;
  const returns = ownNodes(node, "Return");
  if (returns.some((statement) => statement.value && !isNone(statement.value)) || isGenerator(node)) return undefined;
  if (returns.length === 0 && (node.body.at(-1)?.kind === "Raise" || model.isNeverReturning(fn))) return undefined;
  // An annotation, a docstring, an explicit `None` or an override shows that the method is a hook whose real versions return something.
  const promisesValue = node.returns !== undefined && !isNone(node.returns);
  const hasLostReturn =
    promisesValue &&
    returns.length === 0 &&
    !isPlaceholderBody(node) &&
    !mayGiveNothing(model.typeOfAnnotation(node.returns));
  if (promisesValue && !hasLostReturn) return undefined;
  const isOpen = receiver?.kind === "instance" && receiver.origin !== "exact";
  if (isOpen && (returns.length > 0 || isSuperCall(value) || (docstringOf(node) && !hasLostReturn))) return undefined;
  if (!receiver && fn.owner && isParentCall(value, fn.name, context)) return undefined;
  if (isOpen && model.subclassDefines(receiver.cls, fn.name)) return undefined;
  const related = [{ path: project.moduleOf(node.root).path, line: node.line }];
  return { returns: returns.length === 0 ? "nothing" : "None", callee: fn.name, related };
}
