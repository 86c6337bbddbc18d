// Reasons to believe in a module that has no Python source in the repository.
import ignore, { type Ignore } from "ignore";
import { hasGeneratedHeader } from "../source/generated-header.js";
import { remember } from "./memo.js";
import { baseNameOf, folderOf, foldersUpFrom, joinPath, relativeTo } from "./paths.js";
import { BUILD_FILES, declaresDependencies, NATIVE_BUILD_FILES } from "./project-files.js";
import type { Repository } from "./repository.js";

const COMPILED_SUFFIX = /^\.(?:[\w-]+\.)?(?:pyx|pyd|pyc|pyw|so)$/;
const STUB_SUFFIX = /^\.(?:[\w-]+\.)?pyi$/;
const SOURCE_OF_BUILD_SUFFIX =
  /^\.(?:c|cc|cpp|cxx|cu|rs|i|f|f90|pyf|ui|qrc|pyx?[._-](?:in|src|tp|tpl|tmpl|template|j2|jinja2?|mako|example|sample|dist|default))$/;
/** `local.py.dev` may be meant to be copied, and `prices.py.bak` is not. */
const VARIANT_SUFFIX = /^\.pyx?[._-](?!(?:bak|backup|old|orig|rej|save|swp|tmp)$)\w+$/;
const EXTENSIONS = /ext[_-]modules|cffi_modules|rust_extensions|tool\.maturin/;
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
    const has = (suffix: RegExp) =>
      [modulePath, `${modulePath}/__init__`].some((path) => this.#hasSibling(path, suffix));
    if (has(COMPILED_SUFFIX)) return true;
    // The stub of a module that was just deleted is left over, unless a build now makes the module.
    return has(STUB_SUFFIX) && (!this.repository.wasRemoved(modulePath) || this.#isNativelyBuilt(modulePath));
  }

  isLinked(modulePath: string): boolean {
    const { repository } = this;
    return [modulePath, `${modulePath}.py`, `${modulePath}/__init__.py`].some(
      (path) => repository.isLink(path) && (!repository.wasRemoved(modulePath) || repository.leadsToPython(path)),
    );
  }

  /** Whether a build or a developer may put a module at `modulePath`. */
  mayBeGenerated(modulePath: string): boolean {
    if (this.#hasSibling(modulePath, SOURCE_OF_BUILD_SUFFIX) || GENERATED_NAME.test(baseNameOf(modulePath)))
      return true;
    const { repository } = this;
    const isIgnored = this.#isIgnored(modulePath, "now");
    if (!repository.wasRemoved(modulePath)) {
      return isIgnored || this.#hasSibling(modulePath, VARIANT_SUFFIX) || this.#isBuilt(modulePath);
    }
    // What build files say about a module that was just deleted is left over from it, and a new `.gitignore` line makes
    // nothing generate a module that was written by hand.
    return (
      isIgnored &&
      (this.#isIgnored(modulePath, "before") || hasGeneratedHeader(repository.formerText(`${modulePath}.py`)))
    );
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
        if (name.startsWith("_") && (isNative || EXTENSIONS.test(text))) return true;
        return (isNative || folder === folderOf(modulePath) ? bare : qualified).test(text);
      }),
    );
  }

  /** Whether the project builds extension modules, and a build file or a source names this one. */
  #isNativelyBuilt(modulePath: string): boolean {
    const buildsExtensions = (folder: string) =>
      BUILD_FILES.some((file) => {
        const path = joinPath(folder, file);
        return NATIVE_BUILD_FILES.includes(file)
          ? this.repository.files.hasFile(path)
          : EXTENSIONS.test(this.repository.text(path));
      });
    return (
      this.#hasSibling(modulePath, SOURCE_OF_BUILD_SUFFIX) ||
      (foldersUpFrom(folderOf(modulePath)).some(buildsExtensions) && this.#isBuilt(modulePath))
    );
  }

  #isIgnored(modulePath: string, when: "now" | "before"): boolean {
    return foldersUpFrom(folderOf(modulePath)).some((folder) => {
      const path = joinPath(folder, ".gitignore");
      const rules = remember(this.#ignoreRules, `${when} ${folder}`, () =>
        readIgnoreRules(when === "now" ? this.repository.text(path) : this.repository.formerText(path)),
      );
      const relative = relativeTo(folder, modulePath);
      return rules !== undefined && (rules.ignores(`${relative}.py`) || rules.ignores(`${relative}/__init__.py`));
    });
  }
}

function readIgnoreRules(text: string): Ignore | undefined {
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
