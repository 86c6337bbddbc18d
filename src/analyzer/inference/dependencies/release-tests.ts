// Code that supports several releases of a library tests which one it has, and only one branch is for the pinned one.
import type { Expression, Node } from "../../syntax/ast.js";
import { ancestorsOf, contains, descendants, enclosing } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { isForOtherEnvironment } from "../flow/environment.js";
import { guardsAround } from "../flow/guards.js";
import { assignedExpression, originsOf } from "../flow/origins.js";
import type { Inference } from "../inference.js";

/** `django.VERSION`, `np.__version__`, `version("httpx")`, `PYDANTIC_V2`, `IS_SQLA_14`, `pandas_ge_2`. */
const RELEASE_NAME = /[Vv]ersion|VERSION|_(?:[Vv]|[GLgl][ETet]e?_?)\d|^[A-Z][A-Z_]{3,}\d[\d_]*[A-Z_]*$/;
const PROBE = /^(?:hasattr|signature|getfullargspec|find_spec)$/;
/** `if NEW:`, with `NEW = is_new()`, whose body reads `django.VERSION`. */
const MAX_INDIRECTION = 2;
const MAX_HELPER_NODES = 60;

/** Whether the code may be meant for another release of a library, another Python or another platform. */
export function isForOtherInstallation(inference: Inference, node: Node): boolean {
  const decides = (test: Expression) => !contains(test, node) && testsRelease(inference, test, 0);
  // An `or` leaves no guard on its branch, and a test may be skipped by its decorator.
  const around = ancestorsOf(node).flatMap((outer) =>
    outer.kind === "If" || outer.kind === "IfExp" ? outer.test : "decorators" in outer ? outer.decorators : [],
  );
  return (
    [...guardsAround(inference, node).map(({ test }) => test), ...around].some(decides) ||
    isForOtherEnvironment(inference, node)
  );
}

function testsRelease(inference: Inference, test: Node, depth: number): boolean {
  const names: Expression[] = [...descendants(test, "Name"), ...descendants(test, "Attribute")];
  if (names.some((name) => RELEASE_NAME.test(finalName(name) ?? "") || PROBE.test(finalName(name) ?? ""))) return true;
  if (depth === MAX_INDIRECTION) return false;
  return names
    .flatMap((name) => originsOf(inference, name))
    .some((origin) => {
      if (typeof origin === "string") return false;
      const value = origin.kind === "function" ? origin.node : assignedExpression(origin);
      if (!value || value.last - value.index > MAX_HELPER_NODES) return false;
      if (value.kind !== "Constant") return testsRelease(inference, value, depth + 1);
      // `try: from pydantic import v1`, or a test of the version, and then `NEW = True`
      const branch = enclosing(value, "If");
      const attempt = enclosing(value, "Try");
      return (
        attempt?.parent === value.root || (branch !== undefined && testsRelease(inference, branch.test, depth + 1))
      );
    });
}
