// Annotations that crash the first releases of some Python versions.
import type { Options } from "../../../config/options.js";
import type { Attribute, Name } from "../../../syntax/ast.js";
import type { ProjectFacts } from "../../define-rule.js";
import { importedName } from "./typing-names.js";

/** Whether `py-version` is written out, and lies before the release `3.minor.patch`. */
export function supportsBefore(options: Options, minor: number, patch: number): boolean {
  const stated = options.statedPatch;
  const [, own] = options["py-version"];
  return stated !== undefined && (own < minor || (own === minor && stated < patch));
}

/** The `Callable` of `Optional[Callable[[int], str]]`, where Python evaluates that. */
export function isCallableInUnion(node: Name | Attribute, facts: ProjectFacts): boolean {
  const { parent } = node;
  if (parent.kind !== "Subscript" || parent.slice.kind !== "Tuple" || parent.slice.elts[0]?.kind !== "List")
    return false;
  const outer = parent.parent.kind === "Tuple" ? parent.parent.parent : parent.parent;
  if (outer.kind !== "Subscript") return false;
  return (
    /^typing\.(Optional|Union)$/.test(importedName(outer.value, facts.scopes) ?? "") &&
    !facts.model.context.isOnlyForTypeCheckers(node)
  );
}
