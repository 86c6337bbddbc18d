// The comments that can hide a finding: pragmas, `# noqa` and `# type: ignore`.
import { messagesNamed } from "../../analyzer/config/messages/catalogue.js";
import { symbolsOfCode } from "../../analyzer/config/other-tools/counterparts.js";
import { noqasOf } from "../../analyzer/config/pragmas/noqa.js";
import { pragmasOf } from "../../analyzer/config/pragmas/parse-pragmas.js";
import type { SourceFile } from "../../analyzer/project/file-cache.js";
import { remember } from "../../analyzer/project/memo.js";
import type { Side } from "../changes/file-diff.js";
import type { FilePair } from "../changes/file-pair.js";
import type { Hunk } from "../changes/line-diff.js";
import { logicalLinesOf } from "../identity/logical-lines.js";

interface Instruction {
  readonly kind: "pragma" | "noqa" | "type-ignore";
  readonly line: number;
  /** Without its `#`. */
  readonly text: string;
  /** The same for two comments that hide the same. */
  readonly effect: string;
  /** Undefined when it can hide any message. */
  readonly symbols: readonly string[] | undefined;
}

export interface Silencer extends Instruction {
  readonly file: SourceFile;
  readonly hunk: Hunk;
}

const TYPE_IGNORE = /#\s*((?:type|pyright|ty|pyrefly):\s*ignore\b(?:\[[^\]]*\])?)/;

/** Those that a change adds (`head`) and removes (`base`), less those that only moved or whose line was edited. */
export function changedSilencers(pairs: readonly FilePair[]): Record<Side, Silencer[]> {
  let head = pairs.flatMap((pair) => silencersOn(pair, "head"));
  const base = new Set(pairs.flatMap((pair) => silencersOn(pair, "base")));
  for (const placeOf of [placeInHunk, codeAt]) {
    const waiting = new Map<Hunk | string, Silencer[]>();
    for (const old of base) remember(waiting, placeOf(old), (): Silencer[] => []).push(old);
    head = head.filter((silencer) => {
      const old = waiting.get(placeOf(silencer))?.find((old) => base.has(old) && isSameInstruction(old, silencer));
      return !old || !base.delete(old);
    });
  }
  return { head, base: [...base] };
}

function placeInHunk({ hunk }: Silencer): Hunk {
  return hunk;
}

/** A comment on a line of its own belongs to the code below it. */
function codeAt({ file, line }: Silencer): string {
  const lines = logicalLinesOf(file);
  let at = line;
  while (at < file.tree.source.lineCount && !lines.isCode(at)) at++;
  return lines.textAt(at);
}

/** A pragma that leaves the end of a line for a line of its own comes to cover the whole block. */
function isSameInstruction(old: Silencer, current: Silencer): boolean {
  const isBesideCode = ({ file, line }: Silencer) => logicalLinesOf(file).isCode(line);
  return old.effect === current.effect && isBesideCode(old) === isBesideCode(current);
}

function silencersOn(pair: FilePair, side: Side): Silencer[] {
  const { [side]: file, diff } = pair;
  if (!file || diff.hunks.length === 0) return [];
  return instructionsIn(file).flatMap((instruction) => {
    const hunk = diff.hunkAt(side, instruction.line);
    return hunk ? { ...instruction, file, hunk } : [];
  });
}

function instructionsIn({ tree }: SourceFile): Instruction[] {
  const pragmas = pragmasOf(tree).flatMap(({ tool, line, action, keyword, names }): Instruction[] => {
    if (action !== "disable" && action !== "disable-next" && action !== "skip-file") return [];
    const list = names.map(({ text }) => text);
    const text = `${tool}: ${keyword}${list.length > 0 ? `=${list.join(",")}` : ""}`;
    const symbols = action === "skip-file" ? undefined : list.flatMap(messagesNamed).map(({ symbol }) => symbol);
    return [{ kind: "pragma", line, text, symbols, effect: `${action} ${list.sort()}` }];
  });
  const noqas = noqasOf(tree).map(({ line, isForFile, codes }): Instruction => {
    const text = `noqa${codes.length > 0 ? `: ${codes.join(", ")}` : ""}`;
    const symbols = codes.length > 0 ? codes.flatMap(symbolsOfCode) : undefined;
    return { kind: "noqa", line, text, symbols, effect: `noqa ${isForFile} ${codes.toSorted()}` };
  });
  const typeIgnores = tree.tokens.comments.flatMap(({ line, text: comment }): Instruction[] => {
    const text = TYPE_IGNORE.exec(comment)?.[1];
    return text ? [{ kind: "type-ignore", line, text, symbols: undefined, effect: text }] : [];
  });
  return [...pragmas, ...noqas, ...typeIgnores].sort((a, b) => a.line - b.line);
}
