// What the rest of the project does with a name. Summaries choose the files to look into.
import { MAX_SEARCHED_FILES } from "../../project/search.js";
import type { Attribute, Expression, Module, Name } from "../../syntax/ast.js";
import { allOfKind } from "../../syntax/navigate.js";
import { isNamed, isString } from "../../syntax/shapes.js";
import { comesFrom } from "../flow/origins.js";
import { type Inference, interned } from "../inference.js";

const GETTEXT_NAMES = /^(?:_|n?p?gettext)$/;

/** Whether any file sets the name on `builtins`, as `gettext.install` does for `_`. */
export function isAddedToBuiltins(inference: Inference, name: string): boolean {
  const { search } = inference.project;
  if (GETTEXT_NAMES.test(name)) {
    const callers = search.modulesWhere("install", "called");
    if (search.modulesWhere("gettext", "names").some((module) => callers.includes(module))) return true;
  }
  const spellers = [...search.modulesWhere(name, "stored"), ...search.modulesWhere(name, "strings")];
  return ["builtins", "__builtins__", "__builtin__"]
    .flatMap((word) => search.modulesWhere(word, "names"))
    .some((module) => spellers.includes(module) && addedBuiltins(inference, module.file.tree).has(name));
}

/** By `builtins.name = ...`, `builtins.__dict__["name"] = ...`, `vars(builtins)["name"] = ...` or `setattr`. */
const addedBuiltins = interned((inference, tree: Module) => {
  const isBuiltins = (node: Expression | undefined): boolean => {
    if (node?.kind === "Attribute" && node.attr === "__dict__") return isBuiltins(node.value);
    if (node?.kind === "Call") return isNamed(node.func, "vars") && isBuiltins(node.args[0]);
    const modules = ["builtins", "__builtin__", "builtins.__builtins__", "six.moves.builtins"];
    return node !== undefined && comesFrom(inference, node, ...modules);
  };
  const spelt = (node: Expression | undefined) => (isString(node) ? node.value : []);
  return new Set([
    ...allOfKind(tree, "Attribute").flatMap((it) => (it.ctx === "store" && isBuiltins(it.value) ? it.attr : [])),
    ...allOfKind(tree, "Subscript").flatMap((it) =>
      it.ctx === "store" && isBuiltins(it.value) ? spelt(it.slice) : [],
    ),
    ...allOfKind(tree, "Call").flatMap(({ args }) => (args.length > 2 && isBuiltins(args[0]) ? spelt(args[1]) : [])),
  ]);
});

/** Every read of a variable or attribute of this name, or of an import of it under another. Undefined for too common a name. */
export function readsOfName(inference: Inference, name: string): (Name | Attribute)[] | undefined {
  const modules = inference.project.search.modulesWhere(name, "names");
  if (modules.length > MAX_SEARCHED_FILES) return undefined;
  return modules.flatMap((module) => {
    const { tree } = module.file;
    const aliases = allOfKind(tree, "Alias").flatMap((alias) => (alias.name === name && alias.asname) || []);
    const names = allOfKind(tree, "Name").filter(({ id }) => id === name || aliases.includes(id));
    const attributes = allOfKind(tree, "Attribute").filter(({ attr }) => attr === name);
    return [...names, ...attributes].filter(({ ctx }) => ctx === "load");
  });
}

/** Whether the project installs a logger class or a record class of its own. */
export function customisesLogging({ project: { search } }: Inference): boolean {
  const hooks = ["setLoggerClass", "loggerClass", "setLogRecordFactory"];
  return hooks.some((name) => search.modulesWhere(name, "names").length > 0);
}
