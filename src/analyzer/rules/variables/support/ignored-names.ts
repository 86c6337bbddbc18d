import type { Options } from "../../../config/options.js";
import type { Binding } from "../../../scopes/scope.js";

/** Whether the name says that the binding is not meant to be used. */
export function hasIgnoredName({ kind, variable }: Binding, options: Options): boolean {
  const pattern = options[kind === "parameter" ? "ignored-argument-names" : "dummy-variables-rgx"];
  return pattern?.match(variable.name) !== undefined;
}
