// The names that a module may have although no statement of it binds them.
import { remember } from "../../project/memo.js";
import type { Call, Module, Node } from "../../syntax/ast.js";
import { allOfKind, frameOf } from "../../syntax/navigate.js";
import { dottedName, finalName, isNamed, isString } from "../../syntax/shapes.js";
import { namesOfLookupHook, type UnseenNames } from "./lookup-hooks.js";

const READING_METHODS = /^(?:get|items|keys|values|copy)$/;
const READING_CALLEES =
  /^(?:eval|__import__|timeit|repeat|Timer|testmod|list|tuple|set|dict|sorted|len|print|format|format_map|get_type_hints)$/;

const unseenByModule = new WeakMap<Module, UnseenNames>();
const injectedByModule = new WeakMap<Module, UnseenNames>();

/** The names that importers may find in the module although no statement shows them. */
export function unseenNames(tree: Module): UnseenNames {
  return remember(unseenByModule, tree, () => {
    const [injected, answered] = [injectedNames(tree), namesOfLookupHook(tree)];
    return injected === "any" || answered === "any" || mayBeSwapped(tree) ? "any" : new Set([...injected, ...answered]);
  });
}

export function mayHaveUnseen(tree: Module, name: string): boolean {
  const names = unseenNames(tree);
  return names === "any" || names.has(name);
}

export function isDynamicModule(tree: Module): boolean {
  const names = unseenNames(tree);
  return names === "any" || names.size > 0;
}

/** The names that the module writes into its own namespace through `globals()`, `exec` and the like. */
export function injectedNames(tree: Module): UnseenNames {
  return remember(injectedByModule, tree, () =>
    fetchesItself(tree) || exportsEnumMembers(tree) ? "any" : namesWrittenByCalls(tree),
  );
}

function namesWrittenByCalls(tree: Module): UnseenNames {
  const names = new Set<string>();
  for (const call of allOfKind(tree, "Call")) {
    const callee = finalName(call.func);
    const runsText = (callee === "exec" || callee === "execfile") && call.args.length === 1;
    if (callee === "_convert_" || (runsText && runsAtImport(call))) return "any";
    if (!givesNamespace(call)) continue;
    const use = call.parent;
    if (use.kind === "Subscript" && use.ctx === "store" && isString(use.slice)) names.add(use.slice.value);
    else if (!onlyReads(use)) return "any";
  }
  return names;
}

function runsAtImport(call: Call): boolean {
  const { kind } = frameOf(call);
  return kind === "Module" || kind === "ClassDef";
}

function givesNamespace(call: Call): boolean {
  const { func, args } = call;
  if (args.length > 0 || func.kind !== "Name") return false;
  return func.id === "globals" || ((func.id === "locals" || func.id === "vars") && runsAtImport(call));
}

function onlyReads(use: Node): boolean {
  switch (use.kind) {
    case "Subscript":
      return use.ctx !== "store";
    case "Attribute":
      return READING_METHODS.test(use.attr);
    case "Keyword":
      return use.name === undefined || onlyReads(use.parent);
    case "Call":
      return READING_CALLEES.test(finalName(use.func) ?? "");
    default:
      return ["Compare", "BinOp", "For", "Comprehension", "Dict"].includes(use.kind);
  }
}

function isOwnEntry(node: Node): boolean {
  return node.kind === "Subscript" && isNamed(node.slice, "__name__") && finalName(node.value) === "modules";
}

/** A module that fetches its own object can give it attributes. */
function fetchesItself(tree: Module): boolean {
  return allOfKind(tree, "Subscript").some((node) => node.ctx === "load" && isOwnEntry(node));
}

function exportsEnumMembers(tree: Module): boolean {
  return allOfKind(tree, "ClassDef").some(({ decorators }) =>
    decorators.some((decorator) => finalName(decorator) === "global_enum"),
  );
}

/** Importers may get another object when the module sets its entry in `sys.modules`, or hands out its name at import. */
function mayBeSwapped(tree: Module): boolean {
  return allOfKind(tree, "Name").some(({ id, parent }) => {
    if (id !== "__name__") return false;
    if (parent.kind !== "Call") return isOwnEntry(parent);
    return frameOf(parent) === tree && /module|lazy|pkg|export/i.test(dottedName(parent.func) ?? "");
  });
}
