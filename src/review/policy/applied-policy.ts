import { Configurations, type Setting, settingsFrom } from "../../analyzer/config/configurations.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { pathMatcher } from "./path-globs.js";
import { POLICY_PATHS, type Policy } from "./policy.js";
import { selectedSymbols, symbolsNamed } from "./selection.js";

/** A policy at work on one head. */
export interface AppliedPolicy {
  readonly failOn: ReadonlySet<string>;
  readonly commentOn: ReadonlySet<string>;
  /** The head's Pylint configuration, with the policy's options below it and its overrides above. */
  readonly configurations: Configurations;
  readonly ignores: (path: string) => boolean;
}

export function applyPolicy(policy: Policy, head: Snapshot): AppliedPolicy {
  const setting = (name: string, names: readonly string[]): Setting[] =>
    names.length > 0 ? [{ name, value: names.flatMap(spellingsForPylint) }] : [];
  const overrides = policy.overrides.map(({ paths, disable, enable }) => ({
    matches: pathMatcher(paths),
    settings: [...setting("disable", disable), ...setting("enable", enable)],
  }));
  return {
    // One is a maybe, and the other is the author's own note.
    failOn: selectedSymbols(policy.failOn, "possibly-used-before-assignment"),
    commentOn: selectedSymbols(policy.commentOn, "fixme"),
    configurations: new Configurations(head, {
      fallback: settingsFrom(POLICY_PATHS[0], policy.pylint),
      settingsFor: (path) => overrides.flatMap(({ matches, settings }) => (matches(path) ? settings : [])),
    }),
    ignores: pathMatcher(policy.ignorePaths),
  };
}

/** Pylint's own configuration has no words for categories. */
function spellingsForPylint(name: string): string[] {
  return name.toLowerCase() === "all" ? ["all"] : symbolsNamed(name);
}
