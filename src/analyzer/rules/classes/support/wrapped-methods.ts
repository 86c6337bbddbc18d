// `make = classmethod(make)`, as it was written before decorators.
import type { Edit } from "../../../finding.js";
import type { Assign, Expression } from "../../../syntax/ast.js";
import { previousSibling } from "../../../syntax/navigate.js";
import { isNamed } from "../../../syntax/shapes.js";
import type { ModuleContext } from "../../define-rule.js";
import { indentationAt, insert, removeStatement } from "../../support/edits.js";

export interface WrappedMethod {
  readonly target: Expression;
  readonly method: string;
  readonly fix: Edit[] | undefined;
}

export function wrappedMethod(
  node: Assign,
  wrapper: "classmethod" | "staticmethod",
  { scopes }: Pick<ModuleContext<unknown>, "scopes">,
): WrappedMethod | undefined {
  const { value } = node;
  if (value.kind !== "Call" || value.args.length !== 1 || !scopes.isBuiltin(value.func, wrapper)) return undefined;
  const [wrapped] = value.args;
  const [target] = node.targets;
  const scope = scopes.scopeOf(node);
  if (!target || wrapped?.kind !== "Name" || scope.kind !== "class") return undefined;
  if (!scope.variables.get(wrapped.id)?.bindings.some(({ kind }) => kind === "function")) return undefined;
  return { target, method: wrapped.id, fix: asDecorator(node, wrapper, wrapped.id) };
}

function asDecorator(node: Assign, wrapper: string, name: string): Edit[] | undefined {
  const { source } = node.root;
  const method = previousSibling(node);
  if (method?.kind !== "FunctionDef" || method.name !== name || method.decorators.length > 0) return undefined;
  const removal = node.targets.length === 1 && isNamed(node.targets[0], name) ? removeStatement(node) : undefined;
  const lineEnd = source.text.slice(source.lineEnd(method.line), source.lineStart(method.line + 1));
  return removal && [insert(method.start, `@${wrapper}${lineEnd}${indentationAt(source, method.line)}`), ...removal];
}
