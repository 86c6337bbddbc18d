import type { Cause } from "../verdict.js";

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
}
