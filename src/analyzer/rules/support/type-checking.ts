// Code that only a type checker reads.
import { postponesAnnotations } from "../../flow/build-flow.js";
import type { Binding } from "../../scopes/scope.js";
import type { Expression, Node } from "../../syntax/ast.js";
import { blockContains, statementOf } from "../../syntax/navigate.js";
import type { ModuleFacts } from "../define-rule.js";

const FLAG = "TYPE_CHECKING";

/** Whether the test is `typing.TYPE_CHECKING` under any name, or a stand-in such as `TYPE_CHECKING = False`. */
export function isTypeCheckingFlag(test: Expression, facts: ModuleFacts): boolean {
  if (test.kind === "BoolOp") return test.op === "and" && test.values.some((value) => isTypeCheckingFlag(value, facts));
  const name = test.kind === "Attribute" && test.attr === FLAG ? test.value : test;
  if (name.kind !== "Name") return false;
  const variable = facts.scopes.resolve(name);
  if (!variable) return name.id === FLAG;
  const isRight = name === test ? bindsFlag : bindsTyping;
  if (!variable.bindings.some(isRight)) return false;
  return facts.flow.reachingUnguarded(name).definitions.some(({ binding }) => isRight(binding));
}

function bindsFlag({ kind, node, variable }: Binding): boolean {
  if (kind === "import") return node.name === FLAG;
  const value = node.parent.kind === "Assign" || node.parent.kind === "AnnAssign" ? node.parent.value : undefined;
  return (variable.name === FLAG || variable.name === "MYPY") && value?.kind === "Constant" && !value.value;
}

function bindsTyping({ kind, node }: Binding): boolean {
  return kind === "import" && /^typing(?:_extensions)?$/.test(node.name);
}

export function isForTypeCheckers(node: Node, facts: ModuleFacts): boolean {
  for (let { parent } = node; parent.kind !== "Module"; parent = parent.parent) {
    if (parent.kind !== "If") continue;
    const { test, body, orelse } = parent;
    const [flag, block] = test.kind === "UnaryOp" && test.op === "not" ? [test.operand, orelse] : [test, body];
    if (blockContains(block, node) && isTypeCheckingFlag(flag, facts)) return true;
  }
  return false;
}

/** Whether Python evaluates the expression only on request, or never: some annotations, bounds and `type` values. */
export function isLazilyEvaluated(node: Node, { scopes, module, options }: ModuleFacts): boolean {
  if (module.path.endsWith(".pyi")) return true;
  const statement = statementOf(node);
  if (statement.kind === "TypeAlias") return true;
  if ("typeParams" in statement && blockContains(statement.typeParams, node)) return true;
  if (!scopes.isInAnnotation(node)) return false;
  if (statement.kind === "AnnAssign" && scopes.scopeOf(statement).kind === "function") return true;
  return postponesAnnotations(node.root) || options["py-version"][1] >= 14;
}

/** Whether the code is there for type checkers alone, and Python never runs it. */
export function isOnlyForTypeCheckers(node: Node, facts: ModuleFacts): boolean {
  return isLazilyEvaluated(node, facts) || isForTypeCheckers(node, facts);
}
