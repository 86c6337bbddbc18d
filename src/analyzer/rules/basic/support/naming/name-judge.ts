import type { Options } from "../../../../config/options.js";
import { remember } from "../../../../project/memo.js";
import type { Node } from "../../../../syntax/ast.js";
import { conventionOf, type NameKind } from "./styles.js";

export interface JudgedName {
  readonly at: Node;
  readonly name: string;
  readonly kind: NameKind;
  /** Set when the name fits a custom pattern, but not the alternative of it that the module prefers. */
  readonly prevalentStyle?: string;
  readonly isOnlyVoting?: true;
}

/** These need inference, so they are only asked about the few names that would otherwise be reported. */
interface Exemptions {
  /** The name is not the author's to choose, as when it overrides another. */
  readonly isDictated?: () => boolean;
  /** The name need not follow its convention, but may still be a disallowed one. */
  readonly isFreeInStyle?: () => boolean;
}

const NEUTRAL_ALTERNATIVES = new Set(["exempt", "ignore"]);

/** Collects the verdicts on one module's names. */
export class NameJudge {
  readonly disallowed: JudgedName[] = [];
  readonly #invalid: JudgedName[] = [];
  /** By name group, then by the alternative of the pattern that they follow. */
  readonly #followers = new Map<string, Map<string, JudgedName[]>>();

  constructor(
    private readonly options: Options,
    /** Whether a library looks for the name. */
    private readonly isRequired: (name: string, at: Node) => boolean,
  ) {}

  fits(kind: NameKind, name: string): boolean {
    return conventionOf(kind, this.options).judge(name) !== false;
  }

  judge(kind: NameKind, name: string, at: Node, exemptions?: Exemptions): void {
    const verdict = conventionOf(kind, this.options).judge(name);
    const isDisallowed = this.#isListed("bad", name);
    if ((verdict === true && !isDisallowed) || this.#isListed("good", name) || exemptions?.isDictated?.()) return;
    if (verdict !== true && this.isRequired(name, at)) return;
    if (isDisallowed) this.disallowed.push({ at, name, kind });
    else this.#judgeStyle({ at, name, kind }, verdict, exemptions);
  }

  /** For a name that is never reported, but has a say in which alternative of a pattern prevails. */
  vote(kind: NameKind, name: string, at: Node): void {
    const verdict = conventionOf(kind, this.options).judge(name);
    if (verdict !== false) this.#judgeStyle({ at, name, kind, isOnlyVoting: true }, verdict, undefined);
  }

  get invalid(): JudgedName[] {
    return [...this.#invalid, ...[...this.#followers.values()].flatMap(minorities)].filter(
      ({ isOnlyVoting }) => !isOnlyVoting,
    );
  }

  #judgeStyle(judged: JudgedName, verdict: boolean | string, exemptions: Exemptions | undefined): void {
    if (verdict === true || exemptions?.isFreeInStyle?.()) return;
    if (verdict === false) this.#invalid.push(judged);
    else if (!NEUTRAL_ALTERNATIVES.has(verdict)) {
      const isMember = (group: string) => group.replaceAll("_", "-").split(":").includes(judged.kind);
      const group = this.options["name-group"].find(isMember) ?? judged.kind;
      const alternatives = remember(this.#followers, group, () => new Map<string, JudgedName[]>());
      remember(alternatives, verdict, (): JudgedName[] => []).push(judged);
    }
  }

  #isListed(list: "good" | "bad", name: string): boolean {
    const { options } = this;
    const names = list === "good" ? options["good-names"] : options["bad-names"];
    const patterns = list === "good" ? options["good-names-rgxs"] : options["bad-names-rgxs"];
    return names.includes(name) || (patterns.length > 0 && patterns.some((pattern) => pattern.match(name)));
  }
}

/** The alternative with the most followers prevails, and among equals the one that the module uses first. */
function minorities(alternatives: ReadonlyMap<string, readonly JudgedName[]>): JudgedName[] {
  const firstIndex = (names: readonly JudgedName[]) =>
    names.reduce((least, { at }) => Math.min(least, at.index), Infinity);
  const [prevalent, ...others] = [...alternatives].sort(
    ([, a], [, b]) => b.length - a.length || firstIndex(a) - firstIndex(b),
  );
  if (!prevalent) return [];
  return others.flatMap(([, names]) => names.map((name) => ({ ...name, prevalentStyle: prevalent[0] })));
}
