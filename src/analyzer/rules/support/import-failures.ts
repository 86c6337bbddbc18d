// Whether anybody should be told of an import that fails.
import { wildcardSource } from "../../project/wildcards.js";
import type { Import, ImportFrom } from "../../syntax/ast.js";
import type { ProjectContext } from "../define-rule.js";
import { isFailureHandled, isFallback, isTypingOnly } from "./import-guards.js";
import { isVersionGuarded } from "./version-guards.js";

type Context = Pick<ProjectContext<never>, "scopes" | "options">;

export function isFailureExcused(node: Import | ImportFrom, { scopes, options }: Context): boolean {
  return (
    isFailureHandled(node) ||
    isTypingOnly(node, scopes) ||
    isVersionGuarded(node) ||
    (!options["analyse-fallback-blocks"] && isFallback(node))
  );
}

/** `ignored-modules` covers submodules, and takes `*` and `?`. */
export function isIgnoredModule(name: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => {
    return new RegExp(`^${wildcardSource(pattern)}(?:\\.|$)`).test(name);
  });
}
