import type { ClassDef, Node } from "../../analyzer/syntax/ast.js";
import { frameOf } from "../../analyzer/syntax/navigate.js";
import { isDunder } from "../../analyzer/syntax/shapes.js";
import type { Cause } from "../verdict.js";
import type { Export } from "./exports.js";

/**
 * How a name has changed for its users. `shape`: whether it exists and how it is called, which reaches its callers and
 * aliases. `value`: what it holds or returns, which goes as far as inference sees a difference. `whole`: something
 * about every instance of a class, or all of a module, which goes wherever the name's value goes.
 */
export type Depth = "shape" | "value" | "whole";

/** Stands for every name of a module. */
export const EVERY_NAME = "*";

/** A name whose meaning differs between base and head. */
export interface Ripple {
  /** The head's file that defines it. */
  readonly path: string;
  readonly name: string;
  /** For a member, its class; "" when it is assigned from outside any class. Undefined for a name of the module. */
  readonly owner: string | undefined;
  readonly depth: Depth;
  readonly cause: Cause | undefined;
  /** Through how many functions in a row it has passed on the mere chance that their arguments bring it out. */
  readonly relays?: number;
}

/** Special methods are used without being named, so they stand for their class. */
export function ripplesOf(entry: Export, path: string, depth: Depth, cause: Cause | undefined): Ripple[] {
  const { name, owner, ownerNode } = entry;
  const own = { path, name, owner, depth, cause };
  if (!ownerNode || !isDunder(name)) return [own];
  if (HAS_NO_EFFECT_ELSEWHERE.has(name)) return [];
  if (CONSTRUCTORS.has(name)) return depth === "shape" ? ripplesOfClass(ownerNode, path, "shape", cause) : [];
  return ripplesOfClass(ownerNode, path, "whole", cause);
}

const CONSTRUCTORS = new Set(["__init__", "__post_init__", "__init_subclass__"]);
const HAS_NO_EFFECT_ELSEWHERE = new Set(["__repr__", "__str__", "__doc__"]);

export function ripplesOfClass(node: ClassDef, path: string, depth: Depth, cause: Cause | undefined): Ripple[] {
  // A class inside a function gets out through that function.
  let named: Node = node;
  while (frameOf(named).kind === "FunctionDef") named = frameOf(named);
  const frame = frameOf(named);
  const name = named.kind === "ClassDef" || named.kind === "FunctionDef" ? named.name : node.name;
  const owner = frame.kind === "ClassDef" ? frame.name : undefined;
  return [{ path, name, owner, depth: named === node ? depth : "whole", cause }];
}
