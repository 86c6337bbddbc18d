import type { ClassDef, Node } from "../../analyzer/syntax/ast.js";
import { frameOf } from "../../analyzer/syntax/navigate.js";
import type { Cause } from "../verdict.js";
import type { Export } from "./exports.js";

/**
 * How a name has changed for its users. `shape`: whether it exists and how it is called, which reaches its callers and
 * aliases. `value`: what it holds or returns, which goes as far as inference sees a difference. `whole`: something
 * about every instance of a class, or all of a module, which goes wherever the name's value goes.
 */
export type ChangeDepth = "shape" | "value" | "whole";

/** Stands for every name of a module. */
export const EVERY_NAME = "*";

/** The owner of an attribute that was assigned from outside its class, and is no more. */
export const ANY_OWNER = "*";

/** The owner of a name that was assigned to the `builtins` module, and is no more. */
export const BUILTINS = "<builtins>";

/** A name whose meaning differs between base and head. */
export interface ChangedName {
  /** The head's file that defines it. */
  readonly path: string;
  readonly name: string;
  /** For a member, its class; "" when it is assigned from outside any class. Undefined for a name of the module. */
  readonly owner: string | undefined;
  readonly depth: ChangeDepth;
  readonly cause: Cause | undefined;
  /** Through how many functions in a row it has passed on the mere chance that their arguments bring it out. */
  readonly relays?: number;
}

const CONSTRUCTORS = /^__(?:init|post_init|init_subclass)__$/;
const OPERATORS = "[ri]?(?:add|sub|mul|matmul|truediv|floordiv|mod|pow|[lr]shift|and|or|xor)|neg|pos|invert";
/** Inference looks at what these give. */
const WITH_RESULTS = new RegExp(
  `^__(?:new|call|get|getitem|class_getitem|a?enter|a?iter|a?next|bool|slots|match_args|${OPERATORS})__$`,
);
/** Rules ask whether a class has these. */
const PROTOCOLS =
  /^__(?:(?:get|set|del)(?:attr|attribute|item)|set|a?exit|await|len|contains|reversed|hash|eq|[lg][te]|index|prepare)__$/;

/** Python calls special methods without their being named, so they stand for their class. */
export function changedNamesOf(
  entry: Export,
  path: string,
  depth: ChangeDepth,
  cause: Cause | undefined,
): ChangedName[] {
  const { name, owner, ownerNode } = entry;
  if (ownerNode && CONSTRUCTORS.test(name))
    return depth === "shape" ? changedNamesOfClass(ownerNode, path, depth, cause) : [];
  const standsForClass = ownerNode && (WITH_RESULTS.test(name) || (depth === "shape" && PROTOCOLS.test(name)));
  return standsForClass ? changedNamesOfClass(ownerNode, path, "whole", cause) : [{ path, name, owner, depth, cause }];
}

export function changedNamesOfClass(
  node: ClassDef,
  path: string,
  depth: ChangeDepth,
  cause: Cause | undefined,
): ChangedName[] {
  // A class inside a function gets out through that function.
  let named: Node = node;
  while (frameOf(named).kind === "FunctionDef") named = frameOf(named);
  const frame = frameOf(named);
  const name = named.kind === "ClassDef" || named.kind === "FunctionDef" ? named.name : node.name;
  const owner = frame.kind === "ClassDef" ? frame.name : undefined;
  return [{ path, name, owner, depth: named === node ? depth : "whole", cause }];
}
