// IPython's own syntax, respelled as Python line by line: `%magic`, `%%magic`, `!command` and `name?`.

export interface PythonLine {
  readonly text: string;
  /** How many characters of the written line come before what `text` has in the same place. */
  readonly shift: number;
  /** The text only stands in for what is written, which is not Python. */
  readonly isStandIn: boolean;
}

/** A call with an unknown result. IPython itself turns a magic into a call of this. */
const UNKNOWN = "get_ipython()";
const ANY_NAME = "from __unseen__ import *";

const PYTHON_CELL_MAGICS = new Set(["time", "timeit", "prun", "capture", "debug", "memit"]);
/** These define names that their line does not spell. */
const IMPORTING_MAGIC =
  /^(?:%?%(?:cython\w*|fortran|pybind11)|%(?:run|pylab|load|loadpy|aimport|store\s+-r|R|paste))\b/;
/** A cell of one line may leave out the `%`, as in `pip install rich`. */
const AUTOMAGIC =
  /^(?:(?:pip|uv|conda|mamba|cd|ls|ll|cat|cp|mv|rm|mkdir|rmdir|env|run|load|load_ext|autoreload|matplotlib|pylab|time|timeit|config|store|reset|history|who|whos)\s+(?:[\w"'~$%]|[-./]+[^\s=]|\.+$)|(?:ls|ll|pwd|who|whos|history|clear)$)/;
const TARGETS = String.raw`[\p{ID_Continue}.,\s()[\]*]+`;
const ASSIGNED_MAGIC = new RegExp(String.raw`^(${TARGETS}=\s*)(?:!|%\w)`, "u");
/** With no options before it, what is timed is plain Python, and `%time x = f()` binds `x`. */
const TIMED = /^%time\s+(?=[^-\s!%])/;
const HELP = /^[\p{ID_Continue}.*[\]%]+\?\??$/u;
const KEYWORD =
  /^(?:and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield|True|False|None)$/;

/** One line of Python for each line of a cell. */
export function asPython(lines: readonly string[]): PythonLine[] {
  const first = lines.findIndex((line) => line.trim() !== "" && !line.startsWith("#"));
  const opening = lines[first] ?? "";
  const cellMagic = /^\s*%%(\w+)/.exec(opening)?.[1];
  if (cellMagic !== undefined && !PYTHON_CELL_MAGICS.has(cellMagic)) {
    return lines.map((_, index) => standIn(index === first ? effectOf(opening.trim()) : ""));
  }
  // IPython takes the indentation of a cell's first line off all its lines.
  const margin = /^[ \t]*/.exec(opening)?.[0] ?? "";
  const isOneLine = lines.filter((line) => line.trim() !== "").length === 1;
  const nesting = new Nesting();
  let magicSoFar = "";
  return lines.map((written): PythonLine => {
    const shift = written.startsWith(margin) ? margin.length : 0;
    const text = written.slice(shift);
    const continuesMagic = continues(magicSoFar, text);
    const magic = continuesMagic ? standIn("") : nesting.isOpen ? undefined : respelled(text, isOneLine);
    magicSoFar = magic?.isStandIn ? (continuesMagic ? magicSoFar : "") + text : "";
    const line = magic ? { ...magic, shift: magic.shift + shift } : { text, shift, isStandIn: false };
    nesting.read(line.text);
    return line;
  });
}

/** A magic goes on after a backslash, and `%timeit f(a,` in the indented lines that close its bracket. */
function continues(magic: string, line: string): boolean {
  if (magic.endsWith("\\")) return true;
  return /^\s*%/.test(magic) && /^\s/.test(line) && magic.split(/[([{]/).length > magic.split(/[)\]}]/).length;
}

function standIn(text: string): PythonLine {
  return { text, shift: 0, isStandIn: true };
}

function respelled(line: string, mayOmitPercent: boolean): PythonLine | undefined {
  const code = line.trim();
  const indent = line.slice(0, line.length - line.trimStart().length);
  const timed = TIMED.exec(code)?.[0].length;
  if (timed) return { text: indent + code.slice(timed), shift: timed, isStandIn: false };
  const targets = ASSIGNED_MAGIC.exec(code)?.[1];
  if (targets !== undefined) return standIn(indent + targets + UNKNOWN);
  const magic = mayOmitPercent && AUTOMAGIC.test(code) ? `%${code}` : code;
  if (!/^[%!?]/.test(magic) && !HELP.test(code)) return undefined;
  return standIn(indent + effectOf(magic, indent === ""));
}

/** `%%capture log`, `%%bigquery rows` and `%%bash --out text` may bind any word of their line. */
function effectOf(magic: string, isTopLevel = true): string {
  if (isTopLevel && IMPORTING_MAGIC.test(magic)) return ANY_NAME;
  const words = /^%%(?!time)|^%sql\b/.test(magic) ? magic.split(/[\s,]+/).slice(1) : [];
  const names = words.filter((word) => /^[A-Za-z_]\w*$/.test(word) && !KEYWORD.test(word));
  return [...names, UNKNOWN].join(" = ");
}

/** Follows brackets, strings and backslashes, inside which a line that starts with `%` or `!=` is Python. */
class Nesting {
  #depth = 0;
  #quote = "";
  #isContinued = false;

  get isOpen(): boolean {
    return this.#depth > 0 || this.#quote !== "" || this.#isContinued;
  }

  read(line: string): void {
    this.#isContinued = false;
    for (const [mark] of line.matchAll(/\\.?|"""|'''|["'#()[\]{}]/g)) {
      if (mark === "\\") this.#isContinued = true;
      else if (this.#quote !== "") {
        if (mark.startsWith(this.#quote)) this.#quote = "";
      } else if (mark === "#") break;
      else if (/^["']/.test(mark)) this.#quote = mark;
      else if ("([{".includes(mark)) this.#depth++;
      else if (")]}".includes(mark)) this.#depth--;
    }
    if (this.#quote.length === 1 && !this.#isContinued) this.#quote = "";
  }
}
