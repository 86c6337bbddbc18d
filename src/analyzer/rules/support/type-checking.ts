import type { Node } from "../../syntax/ast.js";
import type { ProjectFacts } from "../define-rule.js";

export function isForTypeCheckers(node: Node, { model }: ProjectFacts): boolean {
  return model.context.isUnderTypeChecking(node);
}
