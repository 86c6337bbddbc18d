// Whether anybody should be told of an import that fails.
import { wildcardSource } from "../../project/wildcards.js";
import type { Import, ImportFrom } from "../../syntax/ast.js";
import type { ProjectContext } from "../define-rule.js";

type Context = Pick<ProjectContext<never>, "model" | "flow" | "options">;

export function isFailureExcused(node: Import | ImportFrom, { model, flow, options }: Context): boolean {
  const { context } = model;
  return (
    context.mayBeCaught(node, "ModuleNotFoundError") ||
    context.isUnderTypeChecking(node) ||
    !flow.isReachable(node) ||
    context.isVersionGuarded(node) ||
    (!options["analyse-fallback-blocks"] && context.isImportFallback(node))
  );
}

/** `ignored-modules` covers submodules, and takes `*` and `?`. */
export function isIgnoredModule(name: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => {
    return new RegExp(`^${wildcardSource(pattern)}(?:\\.|$)`).test(name);
  });
}

/** Under `if django.VERSION < (4, 0):`, an import from a dependency may be meant for another release of it. */
export function isForOtherRelease(
  node: Import | ImportFrom,
  dotted: string,
  { project, module, model }: Pick<ProjectContext<never>, "project" | "module" | "model">,
): boolean {
  const isRelative = node.kind === "ImportFrom" && node.level > 0;
  return (
    !isRelative && project.resolveImport(module, dotted, 0).kind === "opaque" && model.isForOtherInstallation(node)
  );
}
