// The names that the rest of a project gives to its models: reverse relations, annotations and prefetch targets.
// They are taken for every model alike, since a queryset is often built far from the code that reads its rows.

import type { SourceModule } from "../../../project/module.js";
import { MAX_SEARCHED_FILES } from "../../../project/search.js";
import type { Use } from "../../../summary/summary.js";
import type { Call, Expression, Module } from "../../../syntax/ast.js";
import { allOfKind } from "../../../syntax/navigate.js";
import { finalName, isString } from "../../../syntax/shapes.js";
import { type Inference, namedQuery } from "../../inference.js";

const ANNOTATES = /^(?:annotate|alias|values|values_list|aggregate|dict)$|annotat/;
const ADDS_BY_STRING = /^(?:annotate|alias|extra|add_to_class|contribute_to_class)$/;
const NAMES_AN_ATTRIBUTE = /^(?:(?:default_)?related(?:_query)?_name|to_attr)$/;

/** Old migrations still spell the names that a model has lost. */
function isMigration({ path }: SourceModule): boolean {
  return /(?:^|\/)migrations\/\d[^/]*$/.test(path);
}

function anyFile(inference: Inference, word: string, use: Use, shows: (tree: Module) => boolean): boolean {
  const modules = inference.project.search.modulesWhere(word, use).filter((module) => !isMigration(module));
  return modules.length > MAX_SEARCHED_FILES || modules.some((module) => shows(module.file.tree));
}

function callsIn(tree: Module, callee: RegExp): Call[] {
  return allOfKind(tree, "Call").filter(({ func }) => callee.test(finalName(func) ?? ""));
}

/** Whether a string, a `"%(class)s_notes"` or an f-string can come to spell the name. */
function maySpell(node: Expression, name: string): boolean {
  if (isString(node) && !node.value.includes("%")) return node.value === name;
  const parts = isString(node)
    ? node.value.split(/%(?:\(\w+\))?s/)
    : node.kind === "JoinedStr"
      ? node.values.filter(isString).map(({ value }) => value)
      : [];
  const literal = parts.filter(Boolean);
  return literal.length > 0 && literal.every((part) => name.includes(part));
}

/** `annotate(total=...)` */
function isAnnotation(tree: Module, name: string): boolean {
  return callsIn(tree, ANNOTATES).some(({ keywords }) => keywords.some((keyword) => keyword.name === name));
}

/** `related_name="lines"`, `to_attr="open_lines"`, `annotate(**{"total": ...})` and `add_to_class("note", ...)`. */
function isGivenAsString(tree: Module, name: string): boolean {
  const takesAnyString = callsIn(tree, ADDS_BY_STRING).some(({ args, keywords, func }) =>
    /^a(?:nnotate|lias)$/.test(finalName(func) ?? "")
      ? args.length > 0 || keywords.some((it) => it.name === undefined)
      : true,
  );
  return [...allOfKind(tree, "Constant"), ...allOfKind(tree, "JoinedStr")].some((text) => {
    if (text.parent.kind === "JoinedStr" || !maySpell(text, name)) return false;
    const { parent } = text;
    if (parent.kind === "Assign")
      return parent.targets.some((it) => isString(text) || /name|attr/.test(finalName(it) ?? ""));
    return takesAnyString || (parent.kind === "Keyword" && NAMES_AN_ATTRIBUTE.test(parent.name ?? ""));
  });
}

/** A relation without a `related_name` is reached, and queried, by its model's name in lower case. */
function isModelName(tree: Module, name: string): boolean {
  return allOfKind(tree, "ClassDef").some((cls) => cls.name.toLowerCase() === name);
}

/** `raw("SELECT count(*) AS total ...")` */
function isInSql(tree: Module, name: string): boolean {
  return allOfKind(tree, "Constant").some(
    (text) => isString(text) && /\s/.test(text.value) && text.value.split(/\W+/).includes(name),
  );
}

const COMPUTED_NAME_USES = [
  ["related_name", "keywords"],
  ["related_query_name", "keywords"],
  ["default_related_name", "defined"],
  ["to_attr", "keywords"],
  ["annotate", "called"],
  ["add_to_class", "called"],
] as const;

const isAddedInProject = namedQuery(true, (inference, _: "django", name): boolean => {
  return (
    anyFile(inference, name, "strings", (tree) => isGivenAsString(tree, name)) ||
    anyFile(inference, name, "keywords", (tree) => isAnnotation(tree, name)) ||
    anyFile(inference, "on_delete", "keywords", (tree) => isModelName(tree, name)) ||
    anyFile(inference, "ManyToManyField", "called", (tree) => isModelName(tree, name)) ||
    COMPUTED_NAME_USES.some(([word, use]) => anyFile(inference, word, use, (tree) => isGivenAsString(tree, name))) ||
    anyFile(inference, "raw", "called", (tree) => isInSql(tree, name))
  );
});

export function mayBeAddedByProject(inference: Inference, name: string): boolean {
  return isAddedInProject(inference, "django", name);
}
