import type { Finding } from "../analyzer/finding.js";
import type { Project } from "../analyzer/project/project.js";
import { allOfKind, endLineOf } from "../analyzer/syntax/navigate.js";

/** Whether one import of a cycle stands in a function, which is how its authors have already made it harmless. */
export function isDeferredCycle({ symbol, related = [] }: Finding, project: Project): boolean {
  return (
    symbol === "cyclic-import" &&
    related.some(({ path, line }) =>
      allOfKind(project.file(path).tree, "FunctionDef").some((node) => node.line <= line && line <= endLineOf(node)),
    )
  );
}
