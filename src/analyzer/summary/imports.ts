import type { SourceFile } from "../project/file-cache.js";
import { codeOf, splitFile } from "./logical-lines.js";
import { jsonPart } from "./part.js";

/** One module named by an import statement: `import a, b` makes two. */
export interface ScannedImport {
  /** Dotted, without the leading dots. */
  readonly module: string;
  readonly level: number;
  /** What follows `from module import`, without aliases; empty for a plain `import`. */
  readonly names: readonly string[];
  readonly line: number;
  readonly endLine: number;
  /** Under `if TYPE_CHECKING:`, so it never runs; or `lazy`, so it does not run while the module loads. */
  readonly isTypingOnly: boolean;
}

const IMPORT = /(?:^|[;:])\s*(lazy\s+)?(?:from\b([^;:]*?)(?<=[\s.])import\b|import\s)([^;]*)/g;
const TYPING_TEST =
  /^(?:el)?if\b[\s(]*(not\b[\s(]*)?(?:[^:]*\sand\s+)?(?:\w+\.)?_?TYPE_CHECKING\b[\s)]*(\sand\s[^:]*)?:/;

export const IMPORTS = jsonPart("imports", scanImports);

/** Far cheaper than `IMPORTS`, and also true of a file that only speaks of one. */
export const HAS_STAR_IMPORT = jsonPart("star-imports", ({ code }) =>
  /import[\s\\]*\*/.test(Buffer.from(code.buffer, code.byteOffset, code.length).toString("latin1")),
);

/** The imports of a file, found without parsing it. */
export function scanImports({ code }: Pick<SourceFile, "code">): ScannedImport[] {
  const { text, lines } = splitFile(code);
  const imports: ScannedImport[] = [];
  const hasTypingBlocks = text.includes("TYPE_CHECKING");
  /** The indents of the `if not TYPE_CHECKING:` statements that are open, whose other branches never run. */
  const negated: number[] = [];
  let typingIndent = -1;
  let nextKeyword = text.indexOf("import");
  for (const logical of nextKeyword < 0 ? [] : lines) {
    const { start, end, indent } = logical;
    if (indent <= typingIndent) typingIndent = -1;
    if (hasTypingBlocks && typingIndent < 0) {
      const isBranch = /^el(?:se|if)\b/.test(text.slice(start, start + 5));
      while ((negated.at(-1) ?? -1) >= (isBranch ? indent + 1 : indent)) negated.pop();
      if (negated.at(-1) === indent) typingIndent = indent;
      else if (text.slice(start, end).includes("TYPE_CHECKING")) {
        const header = codeOf(text, logical);
        const test = /\bor\b/.test(header) ? null : TYPING_TEST.exec(header);
        if (test && !test[1]) typingIndent = indent;
        else if (test && !/\band\b/.test(header)) negated.push(indent);
      }
    }

    if (nextKeyword < start) nextKeyword = text.indexOf("import", start);
    if (nextKeyword < 0) break;
    if (nextKeyword >= end) continue;
    for (const [, lazy, source, list = ""] of codeOf(text, logical).replaceAll("\\", " ").matchAll(IMPORT)) {
      const place = { line: logical.line, endLine: logical.endLine, isTypingOnly: typingIndent >= 0 || !!lazy };
      const names = list
        .split(",")
        .map((item) => item.replace(/\sas\s[\s\S]*/, "").replace(/[\s()]/g, ""))
        .filter(Boolean);
      const dotted = source?.replace(/\s/g, "");
      if (dotted === undefined) for (const module of names) imports.push({ module, level: 0, names: [], ...place });
      else {
        const module = dotted.replace(/^\.+/, "");
        imports.push({ module, level: dotted.length - module.length, names, ...place });
      }
    }
  }
  return imports;
}
