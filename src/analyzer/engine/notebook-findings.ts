// A notebook is analysed as one Python text. This drops what is only wrong in a module, and leads the rest back to the file.
import type { Finding, Place } from "../finding.js";
import { remember } from "../project/memo.js";
import type { FileModel } from "../project/module.js";
import type { Project } from "../project/project.js";
import type { Module } from "../syntax/ast.js";
import { endLineOf } from "../syntax/navigate.js";
import { type Cell, isNotebook, type Notebook } from "../syntax/notebook/notebook.js";

/** A notebook is no module: it has no docstring or importable name, and each cell imports and defines what it needs. */
const ABOUT_MODULES = new Set(
  `missing-module-docstring non-ascii-file-name too-many-lines trailing-newlines mixed-line-endings
   unexpected-line-ending-format wrong-import-position wrong-import-order ungrouped-imports misplaced-future reimported
   function-redefined redefined-outer-name duplicate-code`.split(/\s+/),
);

/** The last expression of a cell is shown, unless a semicolon follows it. */
const ABOUT_UNUSED_VALUES = new Set(
  `pointless-statement pointless-string-statement expression-not-assigned named-expr-without-context
   pointless-exception-statement unnecessary-semicolon discarded-result`.split(/\s+/),
);

/** Those that hold for a notebook. They lose their fixes: cells run in any order, so none can be proved safe. */
export function notebookFindings(findings: readonly Finding[], file: FileModel): Finding[] {
  return findings.filter((finding) => holdsInNotebook(finding, file)).map(({ fix: _, ...finding }) => finding);
}

function holdsInNotebook({ symbol, line, owner, subject }: Finding, { parsed, tree }: FileModel): boolean {
  const { notebook } = parsed;
  if (!notebook || !parsed.tree) return symbol === "syntax-error";
  const { cell, isStandIn } = notebook.lineAt(line) ?? {};
  if (!cell || isStandIn || cell.isMeantToFail || ABOUT_MODULES.has(symbol)) return false;
  if (ABOUT_UNUSED_VALUES.has(symbol)) return !isInShownExpression(line, cell, tree);
  // `%timeit np.sort(rows)` and `!ls {folder}` use names.
  if (symbol.startsWith("unused-")) return !subject.some((name) => wordsInMagics(notebook).has(name));
  // At the top, a cell may await, runs whatever the one before it raised, and has variables and not constants.
  return owner !== "" || !["await-outside-async", "unreachable", "invalid-name"].includes(symbol);
}

function isInShownExpression(line: number, { lastLine }: Cell, tree: Module): boolean {
  const last = tree.body.findLast((statement) => statement.line <= lastLine);
  return last?.kind === "Expr" && last.line <= line && line <= endLineOf(last);
}

const magicWords = new WeakMap<Notebook, ReadonlySet<string>>();

function wordsInMagics(notebook: Notebook): ReadonlySet<string> {
  return remember(magicWords, notebook, () => {
    const magics = notebook.lines.filter(({ isStandIn }) => isStandIn);
    return new Set(magics.flatMap(({ written }) => written.text.match(/\p{ID_Continue}+/gu) ?? []));
  });
}

function notebookAt(path: string, project: Project): Notebook | undefined {
  return isNotebook(path) ? project.file(path).parsed.notebook : undefined;
}

/** The same place by the lines of its file, which in a notebook are not those of the code. */
export function placeInFile<Where extends Place>(place: Where, project: Project): Where {
  const notebook = notebookAt(place.path, project);
  return notebook ? { ...place, line: notebook.placeInFile(place.line).line } : place;
}

/** The finding as the user sees it. In a notebook it names its cell, and stands on the file's line. */
export function findingInFile<Found extends Finding>(finding: Found, project: Project): Found {
  const notebook = notebookAt(finding.path, project);
  const cell = notebook?.lineAt(finding.line)?.cell;
  if (!notebook || !cell) return finding;
  const { line, column, endLine, endColumn, message, evidence, related } = finding;
  const end = endLine === undefined ? undefined : notebook.placeInFile(endLine, endColumn);
  return {
    ...finding,
    ...notebook.placeInFile(line, column),
    endLine: end?.line,
    endColumn: end?.column,
    message: `Cell ${cell.number}, line ${Math.min(line, cell.lastLine) - cell.firstLine + 1}: ${withCellLines(message, notebook)}`,
    ...(evidence && { evidence: evidence.map((place) => placeInFile(place, project)) }),
    ...(related && { related: related.map((place) => placeInFile(place, project)) }),
  };
}

/** Rewords "on line 40" as "on line 3 of cell 7". Text between backticks is the user's code, and stays. */
function withCellLines(message: string, notebook: Notebook): string {
  return message.replace(/`[^`]*`|\bline (\d+)/g, (text, number: string | undefined) => {
    const cell = number === undefined ? undefined : notebook.lineAt(Number(number))?.cell;
    return cell ? `line ${Number(number) - cell.firstLine + 1} of cell ${cell.number}` : text;
  });
}
