// Text from a repository stays text. Only a code span stops GitHub from making mentions and links, so whatever is not
// plainly harmless goes into one.
import type { Place } from "../analyzer/finding.js";

/** Where the reviewed code can be seen. */
export interface ReviewLocation {
  /** Such as `https://github.com/owner/name`. */
  readonly repositoryUrl: string;
  /** The merge base. */
  readonly baseSha: string;
  readonly headSha: string;
  /** The tip of the target branch, where that is not the merge base. */
  readonly targetSha?: string | undefined;
}

const MAX_CODE_LENGTH = 300;
const MAX_PROSE_LENGTH = 1000;

/** Controls, line breaks, and the invisible characters that reorder text. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

export function oneLine(text: string): string {
  return text
    .replace(/\r\n?|[\n\t]/g, " ")
    .replace(INVISIBLE, (character) => `\\u${(character.codePointAt(0) ?? 0).toString(16).padStart(4, "0")}`);
}

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…`;
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

export function code(text: string): string {
  // Markers are found by searching the raw body, where a code span would not disarm one.
  const content = shorten(oneLine(text), MAX_CODE_LENGTH).replaceAll("<!--", "<!‐‐") || " ";
  const fence = "`".repeat(longestBacktickRun(content) + 1);
  const padding = /^[` ]|[` ]$/.test(content) && content.trim() !== "" ? " " : "";
  return `${fence}${padding}${content}${padding}${fence}`;
}

export function codeBlock(language: string, lines: readonly string[]): string {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(lines.join("\n")) + 1));
  return [`${fence}${language}`, ...lines, fence].join("\n");
}

const HARMLESS_WORD = /^[("']*(?:\p{L}[\p{L}'-]*|\d{1,6}%?)?[)"',.:;?]*$/u;
/** Seven hexadecimal digits link to a commit. */
const COMMIT_LIKE = /\b[a-f]{7,40}\b/i;

/**
 * A message that holds code between backticks. Hostile text can unbalance those, so nothing outside them is trusted
 * either: a word stays bare only when it cannot mean anything to Markdown or GitHub.
 */
export function prose(message: string): string {
  const parts = shorten(oneLine(message), MAX_PROSE_LENGTH).split(/`([^`]+)`/);
  const pieces = parts.flatMap((part, index) =>
    index % 2 === 1
      ? [{ text: part, isCode: true }]
      : part.split(/( +)/).map((text) => ({ text, isCode: !isHarmless(text) })),
  );
  let rendered = "";
  let pending = "";
  // Two spans side by side would run their fences together.
  for (const { text, isCode } of pieces) {
    if (isCode) pending += text;
    else if (text !== "") {
      rendered += (pending && code(pending)) + text;
      pending = "";
    }
  }
  return (rendered + (pending && code(pending))).trim();
}

function isHarmless(word: string): boolean {
  return word.trim() === "" || (HARMLESS_WORD.test(word) && !COMMIT_LIKE.test(word));
}

function encodePath(path: string): string {
  const encode = (segment: string) =>
    encodeURIComponent(segment.replace(/\p{Cs}/gu, "\uFFFD")).replace(
      /[!'()*~]/g,
      (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
    );
  return path.split("/").map(encode).join("/");
}

export function linkTo(
  { path, line, isOnTarget }: Place & { readonly isOnTarget?: boolean },
  { repositoryUrl, headSha, baseSha, targetSha = baseSha }: ReviewLocation,
): string {
  const address = `${repositoryUrl}/blob/${isOnTarget ? targetSha : headSha}/${encodePath(path)}#L${line}`;
  return `[${code(`${path}:${line}`)}](${address})${isOnTarget ? " on the target branch" : ""}`;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}

export interface ListBounds {
  readonly maxItems: number;
  readonly maxBytes: number;
}

/** A bulleted list that stops at its bounds, and then says how many are left. An item can stand for several. */
export function boundedList<Item>(
  items: readonly Item[],
  render: (item: Item) => string,
  { maxItems, maxBytes }: ListBounds,
  sizeOf: (item: Item) => number = () => 1,
): string {
  const rows: string[] = [];
  let bytes = 0;
  for (const item of items.slice(0, maxItems)) {
    const row = `- ${render(item)}`;
    bytes += Buffer.byteLength(row) + 1;
    if (bytes > maxBytes) break;
    rows.push(row);
  }
  const left = items.slice(rows.length).reduce((sum, item) => sum + sizeOf(item), 0);
  return [...rows, ...(left > 0 ? [`- and ${left.toLocaleString("en-US")} more`] : [])].join("\n");
}
