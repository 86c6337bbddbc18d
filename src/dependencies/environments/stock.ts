import type { Distribution } from "../../analyzer/project/distributions.js";

/** A `listing` says which modules a package has, and costs far less than its `wheel`. */
export type Need = "listing" | "wheel";

/** What is at hand of one package. */
export type Stock =
  | { readonly kind: "ready"; readonly roots: readonly string[]; readonly distribution?: Distribution }
  /** It has been asked for. */
  | { readonly kind: "pending" }
  | { readonly kind: "unreadable"; readonly reason: string }
  /** Its version is not known. */
  | { readonly kind: "unpinned" };

/** A package of an environment. */
export interface Package {
  readonly name: string;
  look(need: Need): Stock;
  /** Has the summary say that it could not be read, and why. */
  reportUnread(): void;
}
