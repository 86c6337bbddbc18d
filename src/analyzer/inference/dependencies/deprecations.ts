// What a library says of the things that it is retiring.
import { isInstalled } from "../../project/installed-modules.js";
import type { Alias, Attribute, ClassDef, Expression, FunctionDef, Keyword, Module, Node } from "../../syntax/ast.js";
import { descendants, frameOf, ownNodes } from "../../syntax/navigate.js";
import { finalName, isString } from "../../syntax/shapes.js";
import { decoratorNames } from "../calls/decorators.js";
import { infer } from "../expressions.js";
import type { Inference } from "../inference.js";
import { findMember } from "../members/members.js";
import { classBehind } from "../members/outside-stores.js";
import { importedValues } from "../names/modules.js";
import { isKnown, type Values } from "../values/values.js";

type Definition = ClassDef | FunctionDef;

export interface Deprecation {
  readonly definition: Definition;
  /** The decorator's own words, when they are spelt out. */
  readonly message: string | undefined;
}

const MAX_NOTICE_LENGTH = 240;

/** Set when the name or attribute can only be a definition of a dependency that has `@deprecated` (PEP 702). */
export function deprecationOf(inference: Inference, use: Expression): Deprecation | undefined {
  const definitions = definitionsBehind(inference, use);
  const marks = definitions.map((definition) => markOn(inference, definition));
  const [definition] = definitions;
  if (!definition || !marks.every(Boolean) || !isInstalled(inference.moduleOf(definition))) return undefined;
  const [first] = marks[0]?.kind === "Call" ? marks[0].args : [];
  return { definition, message: isString(first) ? shortened(first.value) : undefined };
}

/** Of overloads, only one may be deprecated, so all are given. */
function definitionsBehind(inference: Inference, use: Expression): Definition[] {
  const members =
    use.kind === "Attribute"
      ? infer(inference, use.value).map((owner) => {
          const cls = isKnown(owner) && owner.kind !== "module" ? classBehind(inference, owner) : undefined;
          return cls && findMember(inference, cls, use.attr);
        })
      : [];
  // Reading a property gives its result, and so the member is asked for.
  if (members.length > 0 && members.every((member) => member?.bindings[0]?.kind === "function"))
    return members.flatMap((member) => member?.bindings.flatMap((it) => (it.kind === "function" ? it.node : [])) ?? []);
  return use.kind === "Attribute" && members.some(Boolean) ? [] : definitionsOf(infer(inference, use));
}

function definitionsOf(values: Values): Definition[] {
  return values.flatMap((value): Definition[] => {
    const node = value.kind === "function" || value.kind === "class" ? value.node : undefined;
    if (!node || node.kind === "Lambda") return [];
    return ownNodes(frameOf(node), node.kind).filter(({ name }) => name === node.name);
  });
}

function markOn(inference: Inference, { decorators }: Definition): Expression | undefined {
  const isMark = (name: string) => name === "warnings.deprecated" || name === "typing.deprecated";
  return decorators.find(
    (decorator) =>
      decorator.kind === "Call" &&
      finalName(decorator.func) === "deprecated" &&
      decoratorNames(inference, decorator).some(isMark),
  );
}

export interface Retirement {
  /** The dependency that has the name. */
  readonly library: string;
  /** The sentence in which it names a replacement. */
  readonly notice: string | undefined;
}

/** For an imported name, an attribute or a keyword argument that belongs to a dependency. */
export function retirementOf(inference: Inference, use: Alias | Attribute | Keyword): Retirement | undefined {
  const name = use.kind === "Attribute" ? use.attr : (use.name ?? "");
  const definitions =
    use.kind === "Alias"
      ? definitionsOf(importedValues(inference, use))
      : use.kind === "Attribute"
        ? definitionsBehind(inference, use)
        : calledDefinitions(inference, use.parent);
  // A constant, or a name that a module's `__getattr__` keeps alive, has its notice somewhere in the module.
  const scopes = [...definitions, ...modulesAround(inference, use)].filter((node) =>
    isInstalled(inference.moduleOf(node)),
  );
  const home = scopes[0] && inference.moduleOf(scopes[0]);
  if (!home || !isInstalled(home)) return undefined;
  const notices = scopes.map((scope) =>
    replacementNotice(scope, scope.kind === "FunctionDef" && use.kind !== "Keyword" ? undefined : name),
  );
  return { library: home.distribution.name, notice: notices.find(Boolean) };
}

function calledDefinitions(inference: Inference, call: Node): Definition[] {
  return call.kind === "Call" ? definitionsBehind(inference, call.func) : [];
}

function modulesAround(inference: Inference, use: Alias | Attribute | Keyword): Module[] {
  const { parent } = use;
  const modules =
    use.kind === "Attribute"
      ? infer(inference, use.value).flatMap((owner) => (owner.kind === "module" ? owner.module : []))
      : parent.kind === "ImportFrom"
        ? [inference.resolver.resolveImport(inference.moduleOf(use), parent.module, parent.level)]
        : [];
  return modules.filter(isInstalled).map((module) => (module.implementation ?? module).file.tree);
}

const SPEAKS_OF_RETIREMENT = /deprecat|will be removed/i;
const NAMES_REPLACEMENT =
  /\b(?:Use|[Pp]lease use|in favou?r of|replaced? (?:it )?(?:by|with)|(?:moved|renamed) to|instead)\b/;

/**
 * The sentence in which a docstring, a warning or a decorator inside `scope` names a replacement. With `word`, only a
 * text that has that word counts.
 */
function replacementNotice(scope: Node, word?: string): string | undefined {
  const texts = descendants(scope, "Constant").flatMap((constant) => {
    if (!isString(constant)) return [];
    const { parent, value } = constant;
    const isMarked = parent.kind === "Call" && SPEAKS_OF_RETIREMENT.test(finalName(parent.func) ?? "");
    // Of a docstring, the paragraph that speaks of it and the one that follows.
    const paragraphs = value.split(/\n\s*\n/);
    return paragraphs.flatMap((paragraph, index) => {
      if (!isMarked && !SPEAKS_OF_RETIREMENT.test(paragraph)) return [];
      return /^\s*\.\. deprecated::.*$/.test(paragraph) ? (paragraphs[index + 1] ?? []) : paragraph;
    });
  });
  const isAbout = (text: string) => word === undefined || new RegExp(`['"\`.]${word}\\b|^${word}\\b`).test(text);
  const sentence = texts
    .filter(isAbout)
    .flatMap((text) => text.replace(/\.\. deprecated::.*/, "").split(/(?<=\.)\s+(?=[A-Z])/))
    .find((text) => NAMES_REPLACEMENT.test(text));
  return sentence && shortened(sentence);
}

function shortened(text: string): string {
  const plain = text
    .replace(/(?::\w+)+:`~?/g, "`")
    .replaceAll("``", "`")
    .replace(/\s+/g, " ")
    .trim();
  return plain.length > MAX_NOTICE_LENGTH ? `${plain.slice(0, MAX_NOTICE_LENGTH)}…` : plain.replace(/\.$/, "");
}
