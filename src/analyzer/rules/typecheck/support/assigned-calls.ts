import type { Place } from "../../../finding.js";
import type { Assign } from "../../../syntax/ast.js";
import { ownNodes } from "../../../syntax/navigate.js";
import { isGenerator, isNone } from "../../../syntax/shapes.js";
import type { ProjectContext } from "../../define-rule.js";
import { subclassDefines } from "../../support/far-definitions.js";

export interface EmptyResult {
  /** `nothing`: the callee has no `return`. `None`: all its returns give `None`. */
  readonly returns: "nothing" | "None";
  readonly callee: string;
  readonly related: readonly Place[] | undefined;
}

const CONTAINERS = new Set(["list", "dict", "set"]);

/** Set when the assignment keeps the result of a call that never gives one. */
export function emptyResultOf(
  { value }: Assign,
  context: Omit<ProjectContext<unknown>, "report">,
): EmptyResult | undefined {
  const { model, project } = context;
  const callee = value.kind === "Call" ? model.inferOne(value.func) : undefined;
  const fn = callee?.kind === "method" ? callee.fn : callee;
  if (fn?.kind !== "function") return undefined;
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
  // An annotation, or an override, shows that the method is a hook whose real versions return something.
  if (node.returns && !isNone(node.returns)) return undefined;
  const isOpen = receiver?.kind === "instance" && receiver.origin !== "exact";
  if (isOpen && subclassDefines(receiver.cls, fn.name, context)) return undefined;
  const related = [{ path: project.moduleOf(node.root).path, line: node.line }];
  return { returns: returns.length === 0 ? "nothing" : "None", callee: fn.name, related };
}
