// The tables in which library models say what their decorators do.

import type { FunctionDef } from "../../syntax/ast.js";
import type { Inference } from "../inference.js";
import { decorationBy } from "./index.js";
import type { Decoration } from "./library.js";
import { type Decorator, decoratorsOf } from "./public-names.js";

export const TRANSPARENT: Decoration = { effect: "transparent" };
export const FORWARDING: Decoration = { effect: "forwarding" };
export const OPAQUE: Decoration = { effect: "opaque" };
export const REPLACING: Decoration = { effect: "replacing" };
export const PROPERTY: Decoration = { effect: "forwarding", role: "property" };

/** The first row that fits a decorator's name answers for it. */
export function decorationTable(...rows: (readonly [RegExp, Decoration])[]): (name: string) => Decoration | undefined {
  return (name) => rows.find(([pattern]) => pattern.test(name))?.[1];
}

/** Whether what the library passes at `decorator` reaches the function as it is, through the decorators below it. */
export function reachesFunction(inference: Inference, fn: FunctionDef, decorator: Decorator): boolean {
  const all = decoratorsOf(inference, fn);
  return all.slice(all.indexOf(decorator) + 1).every(({ node }) => {
    const effect = decorationBy(inference, node, fn)?.effect;
    return effect === "transparent" || effect === "forwarding";
  });
}
