// Reasons to believe in a module that has no Python source in the repository.
import ignore, { type Ignore } from "ignore";
import { remember } from "./memo.js";
import { baseNameOf, folderOf, foldersUpFrom, joinPath, relativeTo } from "./paths.js";
import { BUILD_FILES, declaresDependencies, NATIVE_BUILD_FILES } from "./project-files.js";
import type { Repository } from "./repository.js";

const COMPILED_SUFFIX = /^\.(?:[\w-]+\.)?(?:pyi|pyx|pyd|pyc|pyw|so)$/;
const SOURCE_OF_BUILD_SUFFIX = /^\.(?:c|cc|cpp|cxx|cu|rs|i|f|f90|pyf|ui|qrc|py[x]?[._-]\w+)$/;
const GENERATED_NAME = /^(?:_+(?:\w+_)?version_*|__config__|_build_\w+)$|_(?:pb2|pb2_grpc|rc)$/;

/** Code that makes modules importable which are not files in the package's folder. */
export const ALTERS_IMPORTS =
  /\bmodules\s*(?:\[[^\n]*\]\s*=(?!=)|\.(?:setdefault|update)\()|\bmeta_path\b|\bdeclare_namespace\(|\b__path__\s*(?:(?:\[.*\]|:[^=\n]+)?\s*\+?=(?!=)|\.(?:append|extend|insert)\()/;

export class UnseenModules {
  readonly #ignoreRules = new Map<string, Ignore | undefined>();
  readonly #requirements = new Map<string, string>();
  readonly #altersImports = new Map<string, boolean>();

  constructor(private readonly repository: Repository) {}

  isCompiled(modulePath: string): boolean {
    return this.#hasSibling(modulePath, COMPILED_SUFFIX) || this.#hasSibling(`${modulePath}/__init__`, COMPILED_SUFFIX);
  }

  isLinked(modulePath: string): boolean {
    return [modulePath, `${modulePath}.py`, `${modulePath}/__init__.py`].some((path) => this.repository.isLink(path));
  }

  /** Whether a build or a developer may put a module at `modulePath`. */
  mayBeGenerated(modulePath: string): boolean {
    if (this.#hasSibling(modulePath, SOURCE_OF_BUILD_SUFFIX) || this.#isIgnored(modulePath)) return true;
    if (GENERATED_NAME.test(baseNameOf(modulePath))) return true;
    // What build files say about a module that was just deleted is left over from it.
    return !this.repository.wasRemoved(modulePath) && this.#isBuilt(modulePath);
  }

  /** Whether the module at `path`, extends `__path__`, or it or a package around it hooks into the import system. */
  altersImports(path: string): boolean {
    const inits = foldersUpFrom(folderOf(path)).map((folder) => joinPath(folder, "__init__.py"));
    const exists = this.repository.files.hasFile(path);
    return [path, ...inits].some((file) => {
      const text = this.repository.text(file);
      if (!remember(this.#altersImports, file, () => ALTERS_IMPORTS.test(text))) return false;
      // A package's `__path__` says nothing about what its regular subpackages hold.
      return file === path || !exists || /\b(?:modules|meta_path)\b/.test(text);
    });
  }

  /** Whether a project around `folder` lists a distribution called `name` among its requirements. */
  isDependency(name: string, folder: string): boolean {
    const spelling = escapeName(name).replaceAll("_", "[-_.]");
    const requirement = new RegExp(`(?:^[ \\t]*|["'])(?:python-|py)?${spelling}[ \\t]*(?:$|["'<>=~!;@[#])`, "im");
    return foldersUpFrom(folder).some((above) => requirement.test(this.#requirementsIn(above)));
  }

  #requirementsIn(folder: string): string {
    return remember(this.#requirements, folder, () =>
      [folder, joinPath(folder, "requirements")]
        .flatMap((place) => this.repository.files.entriesOf(place).files.filter(declaresDependencies))
        .map((path) => withoutOwnNames(this.repository.text(path)))
        .join("\n"),
    );
  }

  #hasSibling(modulePath: string, suffix: RegExp): boolean {
    return this.repository.files
      .startingWith(`${modulePath}.`)
      .some((path) => suffix.test(path.slice(modulePath.length)));
  }

  #isBuilt(modulePath: string): boolean {
    const { files } = this.repository;
    const name = baseNameOf(modulePath);
    const qualified = new RegExp(`\\b${escapeName(baseNameOf(folderOf(modulePath)))}["', ./]+${escapeName(name)}\\b`);
    const bare = new RegExp(`\\b${escapeName(name)}\\b`);
    return foldersUpFrom(folderOf(modulePath)).some((folder) =>
      BUILD_FILES.some((file) => {
        const path = joinPath(folder, file);
        if (!files.hasFile(path)) return false;
        const text = this.repository.text(path);
        const isNative = NATIVE_BUILD_FILES.includes(file);
        if (name.startsWith("_") && (isNative || /ext[_-]modules|cffi_modules|rust_extensions/.test(text))) return true;
        return (isNative || folder === folderOf(modulePath) ? bare : qualified).test(text);
      }),
    );
  }

  #isIgnored(modulePath: string): boolean {
    return foldersUpFrom(folderOf(modulePath)).some((folder) => {
      const rules = remember(this.#ignoreRules, folder, () => readIgnoreRules(this.repository, folder));
      const relative = relativeTo(folder, modulePath);
      return rules !== undefined && (rules.ignores(`${relative}.py`) || rules.ignores(`${relative}/__init__.py`));
    });
  }
}

function readIgnoreRules(repository: Repository, folder: string): Ignore | undefined {
  const text = repository.text(joinPath(folder, ".gitignore"));
  if (text === "") return undefined;
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
}

/** Drops the settings in which a project lists its own modules. */
function withoutOwnNames(text: string): string {
  return text.replace(/\b(?:name|packages|py[_-]modules|known[_-]first[_-]party|source)\s*=\s*(?:\[[^\]]*\]|.*)/g, "");
}

function escapeName(name: string): string {
  return name.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}
