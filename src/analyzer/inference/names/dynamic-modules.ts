// The names that a module may have although no statement of it binds them.

import { remember } from "../../project/memo.js";
import type { Call, Module, Node } from "../../syntax/ast.js";
import { allOfKind, frameOf } from "../../syntax/navigate.js";
import { finalName, isNamed } from "../../syntax/shapes.js";
import { isInLookupHook, namesGivenBy, usesOfValue } from "./computed-names.js";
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

/** `hookRefuses` may prove what `namesOfLookupHook` cannot. */
export function mayHaveUnseen(tree: Module, name: string, hookRefuses?: () => boolean): boolean {
  const all = unseenNames(tree);
  const names = all === "any" && !mayBeSwapped(tree) && hookRefuses?.() ? injectedNames(tree) : all;
  return names === "any" || names.has(name);
}

export function isDynamicModule(tree: Module): boolean {
  const names = unseenNames(tree);
  return names === "any" || names.size > 0;
}

/** The names that the module writes into its own namespace through `globals()`, `exec` and the like. */
export function injectedNames(tree: Module): UnseenNames {
  return remember(injectedByModule, tree, () => {
    const [own, written] = [namesSetOnItself(tree), namesWrittenByCalls(tree)];
    return own === "any" || written === "any" || exportsEnumMembers(tree) ? "any" : new Set([...own, ...written]);
  });
}

function namesWrittenByCalls(tree: Module): UnseenNames {
  const names = new Set<string>();
  for (const call of allOfKind(tree, "Call")) {
    const callee = finalName(call.func);
    const runsText = (callee === "exec" || callee === "execfile") && call.args.length === 1;
    if (callee === "_convert_" || (runsText && runsAtImport(call))) return "any";
    if (!givesNamespace(call) || isInLookupHook(call)) continue;
    const use = call.parent;
    const keys = use.kind === "Subscript" && use.ctx === "store" ? namesGivenBy(use.slice) : undefined;
    if (keys) for (const key of keys) names.add(key);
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
function namesSetOnItself(tree: Module): UnseenNames {
  const entries = allOfKind(tree, "Subscript").filter((node) => node.ctx === "load" && isOwnEntry(node));
  const names = entries.flatMap(usesOfValue).map((use) => {
    const call = use.parent;
    const isSetter = call.kind === "Call" && isNamed(call.func, "setattr") && call.args[0] === use;
    return isSetter && call.args[1] ? namesGivenBy(call.args[1]) : undefined;
  });
  return names.every((some) => some !== undefined) ? new Set(names.flat()) : "any";
}

function exportsEnumMembers(tree: Module): boolean {
  return allOfKind(tree, "ClassDef").some(({ decorators }) =>
    decorators.some((decorator) => finalName(decorator) === "global_enum"),
  );
}

/** Importers get another object when the module sets its entry in `sys.modules`. */
function mayBeSwapped(tree: Module): boolean {
  return allOfKind(tree, "Subscript").some((node) => node.ctx !== "load" && isOwnEntry(node));
}
