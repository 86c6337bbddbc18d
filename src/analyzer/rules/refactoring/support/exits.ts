import { isAnnotatedNeverReturning } from "../../../inference/flow/termination.js";
import { qualifiedNameOf } from "../../../inference/values/value-sets.js";
import type { Call } from "../../../syntax/ast.js";
import type { ProjectContext } from "../../define-rule.js";

const EXITS = new Set([
  "sys.exit",
  "os._exit",
  "posix._exit",
  "typing.assert_never",
  "typing_extensions.assert_never",
  "unittest.case.TestCase.fail",
]);

/** Only what is declared counts: a helper that happens to always raise is no visible end to a reader. */
export function neverReturns({ func }: Call, { model, options, scopes }: ProjectContext<void>): boolean {
  if (scopes.isBuiltin(func, "exit") || scopes.isBuiltin(func, "quit")) return true;
  return model.infer(func).some((value) => {
    const name = qualifiedNameOf(value) ?? "";
    if (EXITS.has(name) || options["never-returning-functions"].some((listed) => isNamedBy(name, listed))) return true;
    const fn = value.kind === "method" ? value.fn : value;
    return fn.kind === "function" && fn.node?.kind === "FunctionDef" && isAnnotatedNeverReturning(fn.node);
  });
}

/** A module outside a package has more than one dotted name, depending on the folder that it is imported from. */
function isNamedBy(name: string, listed: string): boolean {
  return name === listed || (listed.includes(".") && name.endsWith(`.${listed}`));
}
