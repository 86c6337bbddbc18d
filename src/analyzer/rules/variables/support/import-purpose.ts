// Why an import whose name goes unused might still matter.

import { modulesMentioning } from "../../../project/mentions.js";

import { baseNameOf, modulePathOf } from "../../../project/paths.js";
import { boundNameOf } from "../../../scopes/bindings.js";
import type { Scope } from "../../../scopes/scope.js";
import type { Alias } from "../../../syntax/ast.js";
import { allOfKind, enclosing, endLineOf } from "../../../syntax/navigate.js";
import type { ProjectFacts } from "../../define-rule.js";
import { unresolvedNames } from "./uses.js";

const ACTS_ON_IMPORT = /^(?:this|antigravity|readline|rlcompleter|site|__hello__|encodings)\b/;
/** These look names up by their text. */
const REFLECTIVE_BUILTINS = ["eval", "exec", "globals", "locals", "vars"];

/** Whether the import may be a re-export, a probe, or there for what loading the module does. */
export function mayBeNeeded(alias: Alias, scope: Scope, facts: ProjectFacts): boolean {
  if (alias.asname === alias.name || enclosing(alias, "Try") || enclosing(alias, "With")) return true;
  if (isMarked(alias, facts) || mayActOnImport(alias, facts) || isReflective(facts)) return true;
  return scope.kind === "module" && mayBeUsedByName(boundNameOf(alias), facts);
}

function isMarked(alias: Alias, { source }: ProjectFacts): boolean {
  return [alias.parent.line, endLineOf(alias)].some((line) => /#.*\b(?:noqa|nopycln)/i.test(source.lineText(line)));
}

function mayActOnImport(alias: Alias, { project, module }: ProjectFacts): boolean {
  const statement = alias.parent;
  const isFrom = statement.kind === "ImportFrom";
  const source = isFrom
    ? project.resolveImport(module, statement.module, statement.level)
    : project.resolveImport(module, alias.name, 0);
  // `import a.b` also makes `a.b` work in every module that imports only `a`.
  if (source.kind === "stdlib") return ACTS_ON_IMPORT.test(source.name) || (!isFrom && alias.name.includes("."));
  if (!isFrom || project.sourceSubmodule(source, alias.name)) return true;
  // The module is still loaded when another of the statement's names stays.
  const { scopes } = module.file;
  return !statement.names.some((other) => scopes.bindingAt(other)?.variable.references.length);
}

function isReflective({ scopes }: ProjectFacts): boolean {
  return REFLECTIVE_BUILTINS.some((name) => unresolvedNames(scopes).has(name));
}

/** By a doctest, as a test fixture, or from a file that names both it and this module. */
function mayBeUsedByName(name: string, { project, module, source }: ProjectFacts): boolean {
  const stem = baseNameOf(modulePathOf(module.path));
  if (module.isPackage || /conftest|compat|settings/.test(stem)) return true;
  const word = new RegExp(String.raw`(?:>>>|\.\.\. |usefixtures).*\b${name}\b`);
  if (word.test(source.text) || allOfKind(module.file.tree, "Parameter").some((node) => node.name === name))
    return true;
  const reach = new RegExp(
    String.raw`\b${escaped(stem)}(?:\.${name}\b|\s+as\b|\s+import\s*(?:\*|\([^)]*\b${name}\b|(?:.*\\\r?\n)*.*\b${name}\b)|,\s*["']${name}\b)`,
  );
  return modulesMentioning(project, stem).some(
    (other) => other !== module && reach.test(project.repository.text(other.path)),
  );
}

function escaped(text: string): string {
  return text.replace(/\W/g, "\\$&");
}
