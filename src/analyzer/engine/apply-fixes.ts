import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import type { Edit, Fix } from "../finding.js";
import type { ParsedFile } from "../syntax/parsed-file.js";

export interface FixedFile {
  readonly bytes: Uint8Array;
  readonly text: string;
  /** In order of position. The others would have touched one of these. */
  readonly applied: readonly Fix[];
}

const MAX_MARK_BYTES = 4;

function startOf(fix: Fix): number {
  return fix.edits[0]?.start ?? 0;
}

/** Keeps the earlier of two fixes that overlap or meet, since each was made for the text as it stands. */
function compatible(fixes: readonly Fix[]): Fix[] {
  let end = -1;
  return fixes
    .toSorted((a, b) => startOf(a) - startOf(b))
    .filter((fix) => {
      if (startOf(fix) <= end) return false;
      end = fix.edits.at(-1)?.end ?? end;
      return true;
    });
}

/** The edits must be sorted, and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let at = 0;
  for (const edit of edits) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** Undefined when the codec is unknown or lacks one of the characters. */
function encode(text: string, encoding: string): Buffer | undefined {
  if (/^utf[-_]?8/i.test(encoding)) return Buffer.from(text);
  const iconv: typeof Iconv = createRequire(import.meta.url)("iconv-lite");
  if (!iconv.encodingExists(encoding)) return undefined;
  const bytes = iconv.encode(text, encoding, { addBOM: false });
  return iconv.decode(bytes, encoding) === text ? bytes : undefined;
}

/** Undefined when the file cannot be written back in its own encoding with every other byte as it was. */
export function applyFixes({ bytes, encoding, source }: ParsedFile, fixes: readonly Fix[]): FixedFile | undefined {
  const original = encode(source.text, encoding);
  const markLength = bytes.length - (original?.length ?? 0);
  if (markLength < 0 || markLength > MAX_MARK_BYTES || !original?.equals(bytes.subarray(markLength))) return undefined;
  const applied = compatible(fixes);
  const text = applyEdits(
    source.text,
    applied.flatMap(({ edits }) => edits),
  );
  const encoded = encode(text, encoding);
  return encoded && { bytes: Buffer.concat([bytes.subarray(0, markLength), encoded]), text, applied };
}
