// What other files may know of a file without parsing it. Plain data, made from its tokens, so comments and prose never
// count. Each list holds every such use and perhaps a few more: whoever needs to be sure then parses the file.

import { jsonPart } from "./part.js";

export interface FileSummary {
  /** Every identifier in its code. */
  readonly names: readonly string[];
  /** What follows `def` or `class`, what a statement assigns or declares, and the attributes that methods give `self`. */
  readonly defined: readonly string[];
  /** The attributes that it assigns on anything but a method's own receiver, also through `setattr(owner, "name", ...)`. */
  readonly stored: readonly string[];
  /** The identifiers that follow a dot. */
  readonly attributes: readonly string[];
  readonly called: readonly string[];
  /** The keywords of its calls. */
  readonly keywords: readonly string[];
  /** Its strings that could be names, as in `{"size": 1}`. */
  readonly strings: readonly string[];
  /** The parts of its strings that could be dotted names, as in `patch("shop.cart.time")`. */
  readonly dotted: readonly string[];
  /** The words of its other strings that could be annotations, as in `"list[Order]"`. */
  readonly quoted: readonly string[];
  /** The names in its class headers, and those that one of them may be another name for. */
  readonly bases: readonly string[];
  /** `class Child(make_base())` may derive from any class that the file knows. */
  readonly hasComputedBase: boolean;
}

export type Use = Exclude<keyof FileSummary, "hasComputedBase">;

export const USES = jsonPart("uses", (file): FileSummary => file.summary);
