// What a project told Ruff, Flake8 and Black. It holds for the files that have no Pylint configuration.
import { remember } from "../../project/memo.js";
import { baseNameOf, folderOf, foldersUpFrom, isInside, relativeTo } from "../../project/paths.js";
import type { Snapshot } from "../../snapshot.js";
import { decodeText } from "../files/decode-text.js";
import { PythonPattern } from "../python-pattern.js";
import type { ConfigNote, Setting } from "../setting.js";
import { readBlack } from "./black.js";
import { counterparts, selects, symbolsOfCode } from "./counterparts.js";
import { readFlake8 } from "./flake8.js";
import { matchesPath } from "./path-patterns.js";
import { readRuff, readRuffFile } from "./ruff.js";
import type { RuleChoice, ToolFiles, ToolReader, ToolSettings } from "./tool-settings.js";

const LINTERS: readonly ToolReader[] = [readRuff, readFlake8];
const TOOLS: readonly ToolReader[] = [...LINTERS, readBlack];

/** Whether one of the tools may have settings in the file. Ruff's `extend` can name any, and these are the usual. */
export function isOtherToolFile(path: string): boolean {
  return (
    /^(?:pyproject\.toml|setup\.cfg|tox\.ini|\.flake8)$/.test(baseNameOf(path)) || /(?:ruff|lint).*\.toml$/i.test(path)
  );
}

export interface ToolAdvice {
  /** As Pylint's options. */
  readonly settings: readonly Setting[];
  /** The symbols whose counterparts the file is excused from. */
  readonly ignored: readonly string[];
}

export class OtherTools {
  readonly #files: ToolFiles;
  readonly #found = new Map<ToolReader, Map<string, ToolSettings | undefined>>();
  readonly #ignored = new Map<ToolSettings, readonly string[]>();
  readonly #advice = new Map<string, ToolAdvice>();
  readonly #expressions = new Map<string, PythonPattern>();

  constructor(snapshot: Pick<Snapshot, "read">, onNote: (note: ConfigNote) => void = () => {}) {
    const texts = new Map<string, string | undefined>();
    const read = (path: string) => {
      const bytes = isOtherToolFile(path) ? snapshot.read(path) : undefined;
      return bytes && decodeText(bytes);
    };
    this.#files = {
      text: (path) => remember(texts, path, () => read(path)),
      note: (note) => onNote({ ...note, kind: "passed-over", name: "" }),
    };
  }

  adviceFor(path: string): ToolAdvice {
    return remember(this.#advice, path, () => {
      const nearest = TOOLS.flatMap((tool) => this.#above(path, tool).slice(0, 1));
      const lengths = nearest.flatMap(({ lineLength }) => lineLength ?? []);
      const builtins = nearest.flatMap((settings) => settings.builtins);
      const excused = nearest
        .flatMap(({ perFileIgnores }) => perFileIgnores)
        .flatMap((entry) => (matchesPath(entry, path) ? entry.ignored : []));
      const ignored = nearest.flatMap((settings) =>
        remember(this.#ignored, settings, () => ignoredBy(settings.choices)),
      );
      return {
        settings: [
          ...(lengths.length > 0 ? [{ name: "max-line-length", value: String(Math.max(...lengths)) }] : []),
          ...(builtins.length > 0 ? [{ name: "additional-builtins", value: builtins }] : []),
        ],
        ignored: [...ignored, ...excused.flatMap(symbolsOfCode)],
      };
    });
  }

  /** Where a linter is configured, it decides: Black is kept off some files only to spare their layout. */
  excludes(path: string): boolean {
    const linters = LINTERS.flatMap((tool) => this.#above(path, tool));
    return (linters.length > 0 ? linters : this.#above(path, readBlack)).some((settings) =>
      foldersUpFrom(path)
        .filter((step) => step !== "" && isInside(step, settings.folder))
        .some((step) => this.#excludesStep(settings, step, step === path ? "" : "/")),
    );
  }

  /** What one file says to the tools, whether or not another file takes its place or extends it. */
  settingsOfFile(path: string): (ToolSettings | undefined)[] {
    const folder = folderOf(path);
    const alone = { ...this.#files, text: (other: string) => (other === path ? this.#files.text(path) : undefined) };
    const ruff = path.endsWith(".toml") ? readRuffFile(path, this.#files) : undefined;
    return [ruff, readFlake8(folder, alone), readBlack(folder, alone)];
  }

  #excludesStep({ folder, excludedPaths, excludedExpressions }: ToolSettings, step: string, ending: string): boolean {
    return (
      excludedPaths.some((pattern) => !pattern.glob.startsWith("!") && matchesPath(pattern, step)) ||
      excludedExpressions
        .map((source) => remember(this.#expressions, source, () => new PythonPattern(source)))
        .some((expression) => expression.search(`/${relativeTo(folder, step)}${ending}`)?.text)
    );
  }

  /** The nearest first. */
  #above(path: string, tool: ToolReader): ToolSettings[] {
    return foldersUpFrom(folderOf(path)).flatMap((folder) => this.#in(folder, tool) ?? []);
  }

  #in(folder: string, tool: ToolReader): ToolSettings | undefined {
    const byFolder = remember(this.#found, tool, () => new Map<string, ToolSettings | undefined>());
    return remember(byFolder, folder, () => tool(folder, this.#files));
  }
}

/** A rule that is merely not selected is not ignored. Of two selectors that take a code, the longer one decides. */
function ignoredBy(choices: readonly RuleChoice[]): string[] {
  const live = choices.slice(
    Math.max(
      choices.findLastIndex(({ startsAfresh }) => startsAfresh),
      0,
    ),
  );
  if (live.every(({ ignored }) => ignored.length === 0)) return [];
  return [...counterparts()].flatMap(([code, symbols]) => {
    const precision = (selectors: readonly string[]) =>
      Math.max(-1, ...selectors.filter((one) => selects(one, code)).map((one) => (one === "ALL" ? 0 : one.length)));
    const deciding = live.findLast(({ selected, ignored }) => precision(selected) >= 0 || precision(ignored) >= 0);
    return deciding && precision(deciding.ignored) >= precision(deciding.selected) ? symbols : [];
  });
}
