// Models and rules know a library by the names that its users import, which are seldom where things are defined.
import { type InstalledModule, isInstalled } from "../../project/installed-modules.js";
import type { ModuleReference } from "../../project/module.js";
import type { Expression, Node } from "../../syntax/ast.js";
import { frameOf } from "../../syntax/navigate.js";
import { type Origin, originsOf } from "../flow/origins.js";
import type { Inference } from "../inference.js";

/** Chains of re-exports are a handful long; this also ends a circle of them. */
const MAX_HOPS = 6;

/**
 * The outermost package that exports a top-level definition: `django.db.models` for the `Model` of
 * `django.db.models.base`, and `pytest` for the `fixture` of `_pytest.fixtures`. In the project, its own module.
 */
export function publicModuleName(inference: Inference, node: Node): string {
  const home = inference.moduleOf(node);
  if (!isInstalled(home)) return home.name;
  let top = node;
  while (frameOf(top).kind !== "Module") top = frameOf(top);
  if (top.kind !== "ClassDef" && top.kind !== "FunctionDef") return home.name;
  const defined = top.name;
  const parts = home.name.split(".");
  const packages = parts.slice(0, -1).map((_, index) => parts.slice(0, index + 1).join("."));
  const facade = parts[0]?.replace(/^_+/, "") ?? "";
  if (facade !== parts[0] && home.distribution.files.someBelow(facade)) packages.unshift(facade);
  const exports = (name: string) =>
    leadsTo(inference, inference.resolver.resolveImport(home, name, 0), defined, home, MAX_HOPS);
  return packages.find(exports) ?? home.name;
}

/**
 * The names by which the project imports something from a dependency, as they are when it cannot be read. That is
 * `pytest.mark.skip` and `attr.s`, whatever objects those turn out to be.
 */
export function importedNames(inference: Inference, node: Expression): string[] | undefined {
  const { project } = inference;
  if (!project.options.environments) return undefined;
  const importer = inference.moduleOf(node);
  const origins = isInstalled(importer) ? [] : originsOf(inference, node);
  const isForeign = (origin: Origin): origin is string =>
    typeof origin === "string" && project.resolveImport(importer, origin.split(".", 1)[0] ?? "", 0).kind === "opaque";
  return origins.length > 0 && origins.every(isForeign) ? [...origins] : undefined;
}

/** By imports alone, since it is asked while values are being made. */
function leadsTo(
  inference: Inference,
  from: ModuleReference,
  name: string,
  home: InstalledModule,
  hops: number,
): boolean {
  if (!isInstalled(from) || from.distribution !== home.distribution || hops === 0) return false;
  if (from.name === home.name) return true;
  const { variables, starImports } = from.file.scopes.module;
  const statements = variables.has(name)
    ? (variables.get(name)?.bindings ?? []).flatMap((binding) =>
        binding.kind === "import" && binding.node.name === name ? binding.node.parent : [],
      )
    : starImports;
  return statements.some((statement) => {
    if (statement.kind !== "ImportFrom") return false;
    const source = inference.resolver.resolveImport(from, statement.module, statement.level);
    // Following every star import would parse much of the library.
    const isOnTheWay = variables.has(name) || `${home.name}.`.startsWith(`${source.name}.`);
    return isOnTheWay && leadsTo(inference, source, name, home, hops - 1);
  });
}
