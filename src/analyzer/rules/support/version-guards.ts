import { runnerOf } from "../../flow/build-flow.js";
import type { Guard } from "../../flow/flow.js";
import type { Expression, Node } from "../../syntax/ast.js";
import { ancestorsOf, contains, descendants, textOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import type { ModuleFacts } from "../define-rule.js";

export const ABOUT_VERSION =
  /version_info|hexversion|sys\.version|python_version|py(?:thon)?_?(?:[23]|ver)|\bstr is (?:not )?bytes|\bbytes is (?:not )?str/i;
const ABOUT_PLATFORM = /\bplatform\b|\bos\.name\b|\b(?:is_?|on_)?(?:windows|win32|linux|macos|darwin|pypy|posix)\b/i;

/** Whether a condition looks at the version of Python. */
export function isVersionTest(test: Expression): boolean {
  return [...descendants(test, "Attribute"), ...descendants(test, "Name")].some((node) =>
    /^(?:version_info|hexversion|PY[23])$/.test(finalName(node) ?? ""),
  );
}

/** Whether `node` runs only in some versions of Python. */
export function isVersionGuarded(node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) =>
      (outer.kind === "If" || outer.kind === "IfExp") && !contains(outer.test, node) && isVersionTest(outer.test),
  );
}

/** The guards of the node, and of each definition around it. */
export function guardsAround(node: Node, { flow, scopes }: ModuleFacts): Guard[] {
  const guards: Guard[] = [];
  for (let current = node; current.kind !== "Module"; current = runnerOf(scopes.scopeOf(current))) {
    guards.push(...flow.guardsAt(current));
  }
  return guards;
}

export function isAboutEnvironment(test: Expression): boolean {
  const text = textOf(test);
  return ABOUT_VERSION.test(text) || ABOUT_PLATFORM.test(text);
}

/** Whether the code may be meant for another version of Python, or another platform. */
export function isForOtherEnvironment(node: Node, facts: ModuleFacts): boolean {
  return guardsAround(node, facts).some(({ test }) => !contains(test, node) && isAboutEnvironment(test));
}
