import type { IndexSettings } from "../../dependencies/dependencies.js";
import type { Policy } from "../../review/policy/policy.js";
import type { Verdict } from "../../review/verdict.js";

/** Where a thread reads dependencies from. It has no environment variables of its own. */
export interface PackageSource {
  readonly settings: IndexSettings;
  readonly proxyVariables: Readonly<Record<string, string | undefined>>;
}

export interface AnalysisRequest {
  readonly installationId: number;
  /** Of the repository's object store. */
  readonly folder: string;
  readonly treeIds: { readonly mergeBase: string; readonly target: string; readonly head: string };
  readonly packages?: PackageSource | undefined;
  readonly policies: { readonly own: Uint8Array | undefined; readonly organisation: Uint8Array | undefined };
}

export interface Analysis {
  readonly verdict: Verdict;
  /** As it was applied. It is read in the thread, whose limits a huge file cannot get round. */
  readonly policy: Policy;
}

export type AnalysisResult =
  | ({ readonly kind: "verdict" } & Analysis)
  /** The store lacks trees, or these blobs, so whatever came of the analysis is void. */
  | { readonly kind: "gaps"; readonly blobIds: readonly string[] }
  /** With a message for the user. */
  | { readonly kind: "refused"; readonly message: string }
  /** The error's message is left behind, as it may quote source. */
  | { readonly kind: "crashed"; readonly errorName: string; readonly frames: string };

export type ThreadMessage = { readonly analyse: AnalysisRequest } | { readonly forget: number };

export interface ThreadSettings {
  /** An estimate of the memory that a thread may hold on to between reviews. */
  readonly cacheBytes: number;
  readonly parserMegabytes: number;
}

/** A thread's exit code when the parser has used up its share of the memory. */
export const PARSER_OUT_OF_MEMORY = 12;

/** A thread's first message. */
export const LOADED = "loaded";
