import type { Place } from "../../../finding.js";
import type { Node } from "../../../syntax/ast.js";
import type { ProjectContext } from "../../define-rule.js";

export type Context = Omit<ProjectContext<unknown>, "report">;

/** For `related`: where the definitions of the project are. Those of the standard library have no node. */
export function placesOf({ project }: Context, ...nodes: readonly (Node | undefined)[]): Place[] | undefined {
  const places = nodes.flatMap((node) => (node ? [{ path: project.moduleOf(node.root).path, line: node.line }] : []));
  return places.length > 0 ? places : undefined;
}

/** Python mangles such a name, so each class has its own. */
export function isPrivateName(name: string): boolean {
  return name.startsWith("__") && !name.endsWith("__");
}
