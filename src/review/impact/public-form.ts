import type { Model } from "../../analyzer/inference/model.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import type { Variable } from "../../analyzer/scopes/scope.js";
import type { FunctionDef, Node } from "../../analyzer/syntax/ast.js";
import { blocksOf, contains, frameOf, ownNodes, statementOf } from "../../analyzer/syntax/navigate.js";
import { bodyAfterDocstring, finalName, isGenerator } from "../../analyzer/syntax/shapes.js";
import type { Export } from "./exports.js";
import { conditionsOf, sliceOf } from "./slice.js";

/** All that other files can tell about an export, as text to compare. */
export interface PublicForm {
  readonly shape: string;
  readonly value: string;
}

export function publicFormOf({ sites }: Export, file: SourceFile, model: Model): PublicForm {
  const { sources, locals } = sliceOf(sites, file.scopes);
  const value = [
    ...sites.flatMap((site) => (site.kind === "FunctionDef" ? endingOf(site, file, model) : [])),
    ...[...sources].map((source) => sourceText(source) + conditionText(source)),
    ...[...locals].flatMap(usesOf),
  ];
  const shapes = sites.map((site) => shapeOf(site, model));
  // One more assignment of an attribute does not make it another kind of thing.
  return { shape: [...new Set(shapes)].join("\n"), value: value.join("\n") };
}

/** Layout and comments are left out. */
function spell(node: Node | undefined): string {
  if (!node) return "";
  const { tokens } = node.root;
  let text = "";
  for (let index = tokens.indexAt(node.start); index < tokens.count && tokens.start(index) < node.end; index++) {
    const kind = tokens.kind(index);
    text += kind === "newline" || kind === "indent" || kind === "dedent" ? `<${kind}>` : `${tokens.text(index)} `;
  }
  // A node inside an f-string has no tokens of its own.
  return text || node.root.source.slice(node);
}

function shapeOf(site: Node, model: Model): string {
  const frame = frameOf(site);
  switch (site.kind) {
    case "FunctionDef": {
      const parameters = site.parameters.map(
        (it) => `${it.mode} ${it.name} ${spell(it.default)} ${spell(it.annotation)}`,
      );
      const exits = model.isNeverReturning(model.functionOf(site));
      return ["def", site.isAsync, ...site.decorators.map(spell), ...parameters, bodyKindOf(site), exits].join();
    }
    case "Alias":
      return sourceText(site);
    case "Attribute":
      return `assigned in ${frame.kind === "FunctionDef" ? frame.name : ""}`;
    default:
      // A field's annotation and default decide the constructor of a dataclass.
      return frame.kind === "ClassDef" && site.parent.kind === "AnnAssign" ? spell(site.parent) : site.kind;
  }
}

/** Whether it is only a place holder, as an abstract method is. */
function bodyKindOf(node: FunctionDef): string {
  const [first, second] = bodyAfterDocstring(node);
  if (first?.kind === "Raise")
    return `raises ${first.exc && finalName(first.exc.kind === "Call" ? first.exc.func : first.exc)}`;
  const isEmpty = !first || first.kind === "Pass" || (first.kind === "Expr" && first.value.kind === "Constant");
  return isEmpty && !second ? "empty" : "";
}

function endingOf(node: FunctionDef, { flow }: SourceFile, model: Model): string {
  const givesNone = ownNodes(node, "Return").some(({ value }) => !value) || flow.fallsOffEnd(node, model.oracle);
  return [node.isAsync, isGenerator(node), givesNone, bodyKindOf(node)].join();
}

function sourceText(node: Node): string {
  const { parent } = node;
  if (node.kind === "Parameter" && "parameters" in parent) {
    return `${parent.parameters.indexOf(node)} ${node.mode} ${node.name}`;
  }
  return parent.kind === "ImportFrom" ? `${parent.level} ${parent.module} ${spell(node)}` : spell(node);
}

function conditionText(node: Node): string {
  return conditionsOf(node)
    .map(({ branch, header }) => ` in ${branch} ${header.map(spell)}`)
    .join();
}

/** The tests that can narrow a variable, with how their branches end. */
function usesOf({ references }: Variable): string[] {
  const tests = new Set<string>();
  for (const reference of references) {
    const statement = statementOf(reference);
    if (!("test" in statement) || !contains(statement.test, reference)) continue;
    tests.add(`${spell(statement.test)} ${blocksOf(statement).map((block) => block.at(-1)?.kind)}`);
  }
  return [...tests];
}
