// The ways in which a global name can exist although no statement of the module binds it.
import { injectedNames } from "../../../inference/names/dynamic-modules.js";
import { baseNameOf } from "../../../project/paths.js";
import type { Scope } from "../../../scopes/scope.js";
import { isBuiltinOfProject, isClassBodyName, isModuleAttribute } from "../../../stdlib/builtin-names.js";
import type { Name } from "../../../syntax/ast.js";
import { enclosing } from "../../../syntax/navigate.js";
import type { ProjectFacts } from "../../define-rule.js";

/** What the programs that run these files put into their namespace. */
const HOST_NAMES: readonly (readonly [file: RegExp, names: RegExp])[] = [
  [/./, /^(?:get_ipython|__IPYTHON__)$/],
  [/\.ipynb$/i, /^(?:display|In|Out|_{1,3}|_i{1,3}|_i?\d+|_[iod]h|_exit_code)$/],
  // Spark and Databricks kernels.
  [/\.ipynb$/i, /^(?:spark|sc|sql|sqlContext|table|udf|dbutils|displayHTML|_sqldf|mssparkutils|notebookutils)$/],
  [/^conf\.py$/, /^tags$/],
  [/\.pyi$/, /^reveal_(?:type|locals)$/],
  [/^(?:jupyter|ipython)\w*_config\.py$/, /^(?:c|get_config|load_subconfig)$/],
];

export function mayExistUnseen(name: Name, facts: ProjectFacts): boolean {
  const { id } = name;
  const { options, module } = facts;
  if (
    isBuiltinOfProject(id, options["py-version"][1]) ||
    isImplicit(name, facts) ||
    options["additional-builtins"].includes(id)
  )
    return true;
  if (mayComeFromWildcard(name, facts)) return true;
  const injected = injectedNames(name.root);
  if (injected === "any" || injected.has(id)) return true;
  const fileName = baseNameOf(module.path);
  return (
    HOST_NAMES.some(([file, names]) => file.test(fileName) && names.test(id)) ||
    facts.model.context.isAddedToBuiltins(id)
  );
}

function isImplicit(name: Name, { scopes, module }: ProjectFacts): boolean {
  const { id } = name;
  if (isModuleAttribute(id)) return true;
  if (id === "__path__") return module.isPackage;
  if (id === "__class__") return enclosing(name, "ClassDef") !== undefined && scopes.scopeOf(name).kind !== "class";
  return isClassBodyName(id) && scopes.scopeOf(name).kind === "class";
}

function mayComeFromWildcard(name: Name, { scopes, project, module, model }: ProjectFacts): boolean {
  for (let scope: Scope | undefined = scopes.scopeOf(name); scope; scope = scope.parent) {
    for (const star of scope.starImports) {
      const { names, isComplete } = model.exportsOf(project.resolveImport(module, star.module, star.level));
      if (!isComplete || names.has(name.id)) return true;
    }
  }
  // Importing a submodule also binds it in its package.
  return module.isPackage && project.submodule(module, name.id).kind !== "missing";
}
