import type { Distribution } from "../../analyzer/project/distributions.js";

/**
 * A `listing` says which modules a package has, and costs far less than its `wheel`. A `probe` is the listing of a
 * package that is unlikely to matter, for which a recent refusal of the index will do.
 */
export type Need = "probe" | "listing" | "wheel";

/** The least first. */
export const NEEDS: readonly Need[] = ["probe", "listing", "wheel"];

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
