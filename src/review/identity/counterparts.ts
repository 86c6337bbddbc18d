import { remember } from "../../analyzer/project/memo.js";
import type { Lineage } from "./lineage.js";
import type { Sighting } from "./sighting.js";

/** What two findings must share besides symbol and subject. Undefined when this way does not apply to the finding. */
type Likeness = (sighting: Sighting) => readonly unknown[] | undefined;

/** A finding about how a name is spelt does not survive a rename: the new name is a new choice. */
const ABOUT_SPELLING = new Set(["invalid-name", "disallowed-name", "non-ascii-name", "non-ascii-file-name"]);

/** These are about a file or statement as a whole: not about the first fault that Python meets, or the names listed. */
const HAS_NO_SUBJECT = new Set(["syntax-error", "unused-wildcard-import"]);

/** A statement this long is not written twice by chance. */
const DISTINCTIVE_LENGTH = 40;

const WORD = /[\p{L}\p{N}_]+/gu;

/** Pairs findings of the head with findings of the base, one to one, the surest pairs first. */
export function findCounterparts(
  head: readonly Sighting[],
  base: readonly Sighting[],
  lineage: Lineage,
): Map<Sighting, Sighting> {
  const owner = (sighting: Sighting) =>
    (sighting.side === "head" && lineage.originOf(sighting.owner)) || sighting.owner;
  const baseLine = ({ side, pair, finding }: Sighting) =>
    side === "base" ? finding.line : pair.diff.across("head", finding.line);
  const onSameLine: Likeness = (sighting) => (sighting.hunk ? undefined : [sighting.pair, baseLine(sighting)]);

  const likenesses: Likeness[] = [
    (sighting) => onSameLine(sighting)?.concat(owner(sighting), sighting.finding.column),
    (sighting) => [owner(sighting), sighting.code],
    onSameLine,
    (sighting) => sighting.hunk && [sighting.hunk, owner(sighting)],
    (sighting) => [owner(sighting)],
    (sighting) => (mayHaveMoved(sighting, lineage) ? [sighting.code] : undefined),
  ];
  const subjects = [exactSubject, (sighting: Sighting) => looseSubject(sighting, lineage), subjectWithoutOwnClass];

  const ids = new Map<unknown, number>();
  const counterparts = new Map<Sighting, Sighting>();
  const taken = new Set<Sighting>();
  for (const likeness of likenesses) {
    for (const subjectOf of subjects) {
      const keyOf = (sighting: Sighting) =>
        likeness(sighting)
          ?.concat(sighting.finding.symbol, subjectOf(sighting))
          .map((part) => remember(ids, part, () => ids.size))
          .join();
      const waiting = new Map<string, Sighting[]>();
      for (const sighting of base.toReversed()) {
        const key = taken.has(sighting) ? undefined : keyOf(sighting);
        if (key !== undefined) remember(waiting, key, (): Sighting[] => []).push(sighting);
      }
      if (waiting.size === 0) break;
      for (const sighting of head) {
        const key = counterparts.has(sighting) ? undefined : keyOf(sighting);
        const counterpart = key === undefined ? undefined : waiting.get(key)?.pop();
        if (!counterpart) continue;
        counterparts.set(sighting, counterpart);
        taken.add(counterpart);
      }
    }
  }
  return counterparts;
}

/** A line that was rewritten where it stood is no excuse for the same mistake elsewhere, unless a new helper took it. */
function mayHaveMoved({ side, hunk, pair, code }: Sighting, lineage: Lineage): boolean {
  if (!hunk) return false;
  const { base, head } = hunk;
  if (side === "head" || !pair.head || head.start === head.end || base.end - base.start > 1) return true;
  const replacement = pair.head.parsed.source.lineText(head.start);
  return code.length >= DISTINCTIVE_LENGTH || (replacement.match(WORD) ?? []).some((word) => lineage.isNewName(word));
}

function exactSubject({ finding }: Sighting): string {
  if (HAS_NO_SUBJECT.has(finding.symbol)) return "";
  // A class that could not be instantiated before is no more broken for lacking another method.
  return finding.symbol === "abstract-class-instantiated" ? (finding.subject[0] ?? "") : finding.subject.join("\0");
}

/** A method that moves to another class is still about `self`. */
function subjectWithoutOwnClass(sighting: Sighting): string {
  const [ownClass, method] = sighting.owner.qualifiedName.split(".");
  return exactSubject(sighting).replace(WORD, (word) => (method && word === ownClass ? "" : word));
}

/** As the base would have put it, without the modules that qualify a name and the layout of quoted code. */
function looseSubject(sighting: Sighting, lineage: Lineage): string {
  const subject = exactSubject(sighting).replace(/(?<![\p{L}\p{N}_])(?:[\p{L}_][\p{L}\p{N}_]*\.)+(?=[\p{L}_])/gu, "");
  const followsRenames = sighting.side === "head" && !ABOUT_SPELLING.has(sighting.finding.symbol);
  const renamed = followsRenames ? subject.replace(WORD, (word) => lineage.formerName(word)) : subject;
  // Tools sort the names of an import.
  const parts = sighting.finding.symbol === "import-outside-toplevel" ? renamed.split(", ").sort() : [renamed];
  return parts.join().replace(/[\s"'(),]+/g, "");
}
