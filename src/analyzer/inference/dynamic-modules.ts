import type { Call, Module } from "../syntax/ast.js";
import { allOfKind, frameOf } from "../syntax/navigate.js";
import { dottedName, finalName } from "../syntax/shapes.js";

const answers = new WeakMap<Module, boolean>();

/** Whether the module may define names that no statement shows. */
export function isDynamicModule(tree: Module): boolean {
  let answer = answers.get(tree);
  if (answer === undefined) {
    answer =
      hasLookupHook(tree) ||
      reachesItself(tree) ||
      allOfKind(tree, "Call").some(mayWriteGlobals) ||
      exportsEnumMembers(tree);
    answers.set(tree, answer);
  }
  return answer;
}

function hasLookupHook(tree: Module): boolean {
  return (
    allOfKind(tree, "FunctionDef").some((node) => node.name === "__getattr__" && frameOf(node) === tree) ||
    allOfKind(tree, "Name").some(
      (node) => node.id === "__getattr__" && node.ctx === "store" && frameOf(node) === tree,
    ) ||
    allOfKind(tree, "Alias").some(({ name, asname }) => (asname ?? name) === "__getattr__")
  );
}

/** A module that fetches its own object, or hands out its name at import, can be given attributes or be replaced. */
function reachesItself(tree: Module): boolean {
  return allOfKind(tree, "Name").some(({ id, parent }) => {
    if (id !== "__name__") return false;
    if (parent.kind === "Subscript") return dottedName(parent.value)?.endsWith("modules");
    return (
      parent.kind === "Call" &&
      frameOf(parent) === tree &&
      /module|lazy|pkg|export/i.test(dottedName(parent.func) ?? "")
    );
  });
}

const READING_METHODS = new Set(["get", "items", "keys", "values", "copy"]);

function mayWriteGlobals(call: Call): boolean {
  const callee = finalName(call.func);
  if (callee === "_convert_" || (callee === "exec" && call.args.length === 1 && frameOf(call) === call.root))
    return true;
  if (call.args.length > 0 || call.func.kind !== "Name") return false;
  if (callee !== "globals" && !((callee === "vars" || callee === "locals") && frameOf(call) === call.root))
    return false;
  const use = call.parent;
  if (use.kind === "Subscript") return use.ctx !== "load";
  if (use.kind === "Attribute") return !READING_METHODS.has(use.attr);
  return use.kind !== "Compare" && use.kind !== "BinOp" && !(use.kind === "Keyword" && use.name === undefined);
}

function exportsEnumMembers(tree: Module): boolean {
  return allOfKind(tree, "ClassDef").some(({ decorators }) =>
    decorators.some((decorator) => finalName(decorator) === "global_enum"),
  );
}
