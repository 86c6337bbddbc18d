import { Configurations, type Setting, settingsFrom } from "../../analyzer/config/configurations.js";
import { OWN_CHECKER } from "../../analyzer/config/messages/own-messages.js";
import type { Finding } from "../../analyzer/finding.js";
import type { Snapshot } from "../../analyzer/snapshot.js";
import { pathMatcher } from "./path-globs.js";
import { POLICY_PATHS, type Policy } from "./policy.js";
import { policyMessagesNamed } from "./selection.js";
import { type Circumstances, judgeBy, kindInFile, type Treatment } from "./treatment.js";

/** A policy at work on one head. */
export interface AppliedPolicy {
  /** Takes the findings of one review, in order of line. */
  readonly treat: (
    finding: Finding,
    facts: Pick<Circumstances, "introduced" | "hasSuggestion" | "isGenerated" | "isDeferredCycle">,
  ) => Treatment;
  /** Whether an introduced finding would get a comment if its fix held. */
  readonly wouldSuggest: (finding: Finding, isGenerated: boolean) => boolean;
  /** The head's Pylint configuration, with the policy's options below it and its overrides above. */
  readonly configurations: Configurations;
  readonly ignores: (path: string) => boolean;
}

/** The configuration files of `settingFiles` count. */
export function applyPolicy(policy: Policy, head: Snapshot, settingFiles: Snapshot = head): AppliedPolicy {
  const setting = (name: string, names: readonly string[]): Setting[] =>
    names.length > 0 ? [{ name, value: names.flatMap(spellingsForPylint) }] : [];
  const overrides = policy.overrides.map(({ paths, disable, enable }) => ({
    matches: pathMatcher(paths),
    settings: [...setting("disable", disable), ...setting("enable", enable)],
    enabled: new Set(enable.flatMap(policyMessagesNamed).map(({ symbol }) => symbol)),
  }));
  const configurations = new Configurations(head, {
    settingFiles,
    defaults: settingsFrom("", { enable: OWN_CHECKER }),
    fallback: Object.keys(policy.pylint).length > 0 ? settingsFrom(POLICY_PATHS[0], policy.pylint) : undefined,
    settingsFor: (path) => overrides.flatMap(({ matches, settings }) => (matches(path) ? settings : [])),
  });
  const judge = judgeBy(policy);
  const settingsOf = ({ path, symbol }: Finding) => ({
    hasPylintSettings: configurations.hasPylintSettings(path),
    isAskedFor: overrides.some(({ matches, enabled }) => enabled.has(symbol) && matches(path)),
  });
  const introducedKinds = new Set<string>();
  return {
    treat(finding, facts) {
      const kind = kindInFile(finding);
      const isRepeat = introducedKinds.has(kind);
      if (facts.introduced) introducedKinds.add(kind);
      return judge(finding, { ...facts, ...settingsOf(finding), isRepeat });
    },
    wouldSuggest(finding, isGenerated) {
      const facts = { introduced: true, hasSuggestion: true, isRepeat: false, isDeferredCycle: false, isGenerated };
      return judge(finding, { ...facts, ...settingsOf(finding) }).deservesComment;
    },
    configurations,
    ignores: pathMatcher(policy.ignorePaths),
  };
}

/** Pylint's own configuration has no words for categories. */
function spellingsForPylint(name: string): string[] {
  return name.toLowerCase() === "all" ? ["all", OWN_CHECKER] : policyMessagesNamed(name).map(({ symbol }) => symbol);
}
