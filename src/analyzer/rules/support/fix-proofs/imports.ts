import type { ModuleReference } from "../../../project/module.js";
import { baseNameOf } from "../../../project/paths.js";
import type { Variable } from "../../../scopes/scope.js";
import { hasPlatformNames, isOptionalModule, isStandardModule } from "../../../stdlib/module-names.js";
import { stubModule } from "../../../stdlib/stub-index.js";
import type { Alias, Import, ImportFrom, Module } from "../../../syntax/ast.js";
import { allOfKind, enclosing, endLineOf, frameOf } from "../../../syntax/navigate.js";
import { dottedName } from "../../../syntax/shapes.js";
import type { ProjectFacts } from "../../define-rule.js";
import { mayBeReadByName } from "./names.js";

const ACTS_ON_IMPORT = /^(?:this|antigravity|readline|rlcompleter|site|__hello__|__phello__|encodings)\b/;

/** Whether the import may be a re-export, a probe, or there for what loading the module does. */
export function mayBeNeeded(alias: Alias, facts: ProjectFacts): boolean {
  const statement = alias.parent;
  const variable = facts.scopes.bindingAt(alias)?.variable;
  if (!variable || (statement.kind !== "Import" && statement.kind !== "ImportFrom")) return true;
  if (alias.asname === alias.name || enclosing(alias, "Try") || enclosing(alias, "With")) return true;
  if (isMarked(alias, facts) || !loadsInVain(alias, statement, facts) || mayBeReadByName(variable, facts)) return true;
  return variable.scope.kind === "module" && mayBeUsedFromOutside(variable, facts);
}

function isMarked(alias: Alias, { source }: ProjectFacts): boolean {
  return [alias.parent.line, endLineOf(alias)].some((line) => /#.*\b(?:noqa|nopycln)/i.test(source.lineText(line)));
}

/** Whether the import cannot fail, and loads nothing whose absence would show. */
function loadsInVain(alias: Alias, statement: Import | ImportFrom, facts: ProjectFacts): boolean {
  const { project, module, scopes } = facts;
  const isFrom = statement.kind === "ImportFrom";
  const source = isFrom
    ? project.resolveImport(module, statement.module, statement.level)
    : project.resolveImport(module, alias.name, 0);
  // The module is still loaded when another of the statement's names stays.
  const staysLoaded = isFrom && statement.names.some((other) => scopes.bindingAt(other)?.variable.references.length);
  if (isFrom && !isPlainMember(source, alias, facts)) return false;
  if (staysLoaded) return true;
  if (source.kind !== "stdlib" || ACTS_ON_IMPORT.test(source.name) || isOptionalModule(source.name)) return false;
  // Loading `logging.handlers` makes that attribute work in every file that imports only `logging`.
  return (!source.name.includes(".") || source.name === "os.path") && !readsUnimportedSubmodule(statement.root);
}

/** Whether `from source import name` finds it wherever the project runs, without loading a submodule. */
function isPlainMember(source: ModuleReference, alias: Alias, { project, options }: ProjectFacts): boolean {
  const { name } = alias;
  if (source.kind === "source") {
    const bindings = source.file.scopes.module.variables.get(name)?.bindings ?? [];
    const isUnconditional = bindings.some(({ node }) => [node.parent.kind, node.parent.parent.kind].includes("Module"));
    return isUnconditional && !project.sourceSubmodule(source, name);
  }
  if (source.kind !== "stdlib") return false;
  if (isStandardModule(`${source.name}.${name}`)) return source.name === "os";
  // `def can_fork(): from os import fork` is a question, and its caller may handle the `ImportError`.
  if (hasPlatformNames(source.name)) return false;
  const member = stubModule(source.name)?.member(name);
  const oldest = frameOf(alias).kind === "Module" ? options["py-version"][1] : 0;
  return member !== undefined && member.until === undefined && (member.since ?? 0) <= oldest;
}

/** `import asyncio` also loads `concurrent.futures`, on which a file that imports only `concurrent` may count. */
function readsUnimportedSubmodule(tree: Module): boolean {
  const imported = allOfKind(tree, "Import").flatMap(({ names }) => names);
  const packages = new Map(
    imported.map(({ name, asname }) => [asname ?? name.split(".")[0], asname ? name : undefined]),
  );
  return allOfKind(tree, "Attribute").some((node) => {
    const [first = "", ...rest] = isShortChain(node) ? (dottedName(node)?.split(".") ?? []) : [];
    if (!packages.has(first)) return false;
    const read = [packages.get(first) ?? first, ...rest].join(".");
    return (
      read !== "os.path" && isStandardModule(read) && !imported.some(({ name }) => `${name}.`.startsWith(`${read}.`))
    );
  });
}

/** No standard module lies deeper than `xml.parsers.expat.errors`. */
function isShortChain({ index, last }: { index: number; last: number }): boolean {
  return last - index < 4;
}

/** As a test fixture, by a framework that reads the whole module, through the module object, or from another file. */
function mayBeUsedFromOutside({ name }: Variable, { model, module }: ProjectFacts): boolean {
  const { tree } = module.file;
  if (module.isPackage || /conftest|compat|settings/.test(baseNameOf(module.path))) return true;
  return (
    allOfKind(tree, "Parameter").some((node) => node.name === name) ||
    allOfKind(tree, "Attribute").some((node) => node.attr === "modules" && model.refersTo(node.value, "sys")) ||
    model.mayBeReadFromOutside(module, name)
  );
}
