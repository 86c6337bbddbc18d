import type { SourceModule } from "../../project/module.js";
import { baseNameOf, modulePathOf } from "../../project/paths.js";
import { USES } from "../../summary/summary.js";
import type { ImportFrom } from "../../syntax/ast.js";
import { allOfKind } from "../../syntax/navigate.js";
import type { Inference } from "../inference.js";

/**
 * Whether another file may read `name` from the module: it imports the name or `*` from it, or it mentions the module
 * and has the name as an attribute or in a string, as in `patch("shop.cart.time")`.
 */
export function mayBeReadFromOutside(inference: Inference, module: SourceModule, name: string): boolean {
  const { search } = inference.project;
  const stem = baseNameOf(modulePathOf(module.path));
  const others = (["names", "strings", "dotted"] as const).flatMap((use) => search.modulesWhere(stem, use));
  return others.some((other) => {
    if (other === module) return false;
    const { strings, dotted } = inference.project.summaries.of(other.path, USES);
    if (strings.includes(name) || dotted.includes(name)) return true;
    const { tree } = other.file;
    const importsIt = (node: ImportFrom) =>
      `.${node.module}`.endsWith(`.${stem}`) && node.names.some((alias) => alias.name === name || alias.name === "*");
    return (
      allOfKind(tree, "ImportFrom").some(importsIt) || allOfKind(tree, "Attribute").some(({ attr }) => attr === name)
    );
  });
}
