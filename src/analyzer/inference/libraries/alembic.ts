import type { Node } from "../../syntax/ast.js";
import type { Inference } from "../inference.js";
import type { Library } from "./library.js";
import { isPassedTo } from "./public-names.js";
import { fileNameOf, importsPackage, isAtModuleLevel } from "./written.js";

const REVISION_NAMES = new Set(["revision", "down_revision", "branch_labels", "depends_on"]);

export const alembic: Library = {
  modules: ["alembic"],
  // `include_object` and the other callbacks of `context.configure`.
  supplyOf: (inference, _parameter, fn) =>
    isPassedTo(inference, fn, /^alembic\.context\.configure$/) ? "by-name" : undefined,
  requiresName: (inference, name, place) =>
    (place.kind === "Module" || (REVISION_NAMES.has(name) && isAtModuleLevel(place))) && isRevision(inference, place),
  // `env.py` imports the project's models so that their tables are in the metadata.
  usesImport: (inference, alias) => {
    if (fileNameOf(inference, alias) !== "env.py" || !importsPackage(inference, alias, "alembic")) return false;
    const { parent, name } = alias;
    const [source, level] = parent.kind === "ImportFrom" ? [parent.module, parent.level] : [name, 0];
    const { kind } = inference.resolver.resolveImport(inference.moduleOf(alias), source, level);
    return (kind === "source" || kind === "namespace") && !/^(?:alembic|sqlalchemy)\b/.test(source);
  },
};

/** A merge revision imports nothing, so a revision is known by the names that Alembic reads. */
function isRevision(inference: Inference, node: Node): boolean {
  const { variables } = inference.moduleOf(node).file.scopes.module;
  return variables.has("revision") && variables.has("down_revision");
}
