import type { Module, Node } from "../../../syntax/ast.js";
import { contains, frameOf, isStatement } from "../../../syntax/navigate.js";
import { finalName } from "../../../syntax/shapes.js";
import type { ModuleContext } from "../../define-rule.js";

type Context = Pick<ModuleContext<unknown>, "flow" | "options">;

function postponesAnnotations(tree: Module, { options }: Context): boolean {
  if (options["py-version"][1] >= 14) return true;
  return tree.body.some(
    (statement) =>
      statement.kind === "ImportFrom" &&
      statement.module === "__future__" &&
      statement.names.some(({ name }) => name === "annotations"),
  );
}

/** Whether `node` is part of a type that Python never evaluates. */
export function isUnevaluatedAnnotation(node: Node, context: Context): boolean {
  let holder = node;
  while (holder.kind !== "Module" && holder.kind !== "Parameter" && holder.kind !== "TypeParam" && !isStatement(holder))
    holder = holder.parent;
  if (holder.kind === "TypeAlias" || holder.kind === "TypeParam") return true;
  const annotation =
    holder.kind === "FunctionDef" ? holder.returns : "annotation" in holder ? holder.annotation : undefined;
  if (!annotation || !contains(annotation, node)) return false;
  return (
    (holder.kind === "AnnAssign" && frameOf(holder).kind === "FunctionDef") || postponesAnnotations(node.root, context)
  );
}

export function isOnlyForTypeCheckers(node: Node, context: Context): boolean {
  return (
    isUnevaluatedAnnotation(node, context) ||
    context.flow.guardsAt(node).some(({ test, holds }) => holds && finalName(test) === "TYPE_CHECKING")
  );
}
