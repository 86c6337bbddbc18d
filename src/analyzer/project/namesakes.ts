// A file can share its name with a library. Which one an import means depends on how the code is run, so this weighs
// what the repository shows of that.
import { isStandardModule, isVersionDependentModule } from "../stdlib/module-names.js";
import { remember } from "./memo.js";
import type { ModuleReference, SourceModule } from "./module.js";
import { baseNameOf, folderOf, isInside, joinPath, modulePathOf } from "./paths.js";
import type { Repository } from "./repository.js";
import type { SearchRoot, SourceRoots } from "./source-roots.js";
import type { UnseenModules } from "./unseen-modules.js";

/** `other`: the import means something further along the search path. */
export type Verdict = "meant" | "other" | "doubtful";

export class Namesakes {
  readonly #heads = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly repository: Repository,
    private readonly roots: SourceRoots,
    private readonly unseen: UnseenModules,
  ) {}

  /** Whether `import name` in `importer` means `found`, which lies in `root`. */
  judge(importer: SourceModule, root: SearchRoot, found: ModuleReference, name: string): Verdict {
    const isStandard = isStandardModule(name) && !isVersionDependentModule(name);
    // Only the folder of the running script comes before the standard library.
    if (isStandard && (root.folder !== folderOf(importer.path) || found.kind !== "source")) return "other";
    if (isStandard && this.repository.files.hasFile(joinPath(root.folder, "__init__.py"))) return "other";
    if (root.kind === "declared" || found.kind !== "source") return "meant";
    if (!found.isPackage && this.#needsPackage(importer, found, name)) return "other";

    const doubt = isStandard ? "other" : "doubtful";
    // A Django project runs from the folder of its `manage.py`.
    const isSureRoot =
      this.roots.isProjectTop(root.folder) ||
      baseNameOf(root.folder) === "src" ||
      this.repository.files.hasFile(joinPath(root.folder, "manage.py"));
    if (!isSureRoot && this.#mayBeNamespace(root.folder, importer, found)) return doubt;
    if (found === importer && !found.isPackage) {
      return isStandard || this.unseen.isDependency(name, root.folder) ? "doubtful" : "meant";
    }
    if (found.isPackage && isSureRoot) return "meant";
    // A folder with its own requirements is deployed by itself, and may share its name with one of them.
    const home = modulePathOf(found.path);
    if (isInside(importer.path, home) && this.repository.files.hasFile(joinPath(home, "requirements.txt")))
      return doubt;
    // `stripe.py` with `import stripe` wraps a library of that name, so its folder cannot be on the search path.
    if (this.#headsOf(found.path).has(found.isPackage ? `import ${name}` : name)) return doubt;
    return !isSureRoot && this.unseen.isDependency(name, root.folder) ? "doubtful" : "meant";
  }

  /** `import google.colab` cannot mean `google.py`, unless that was a package until this change. */
  #needsPackage(importer: SourceModule, found: SourceModule, name: string): boolean {
    return (
      this.#headsOf(importer.path).has(`${name}.`) &&
      !this.repository.wasRemoved(modulePathOf(found.path)) &&
      !this.unseen.altersImports(found.path)
    );
  }

  /** Whether a folder without `__init__.py` seems to be imported through its parents, and not searched itself. */
  #mayBeNamespace(folder: string, importer: SourceModule, found: SourceModule): boolean {
    if (found.isPackage && this.roots.enclosingPackage(folder) !== undefined) return true;
    const parents = folder.split("/").filter((name) => name !== baseNameOf(modulePathOf(found.path)));
    return [importer, found].some(({ path }) => {
      const heads = this.#headsOf(path);
      if (folderOf(path) === folder && heads.has(".")) return true;
      return parents.some((name) => heads.has(name) || heads.has(`${name}.`));
    });
  }

  /** How a file's imports begin: `a`, `a.` for `a.b`, or `.`; and for a plain import, the same after `import `. */
  #headsOf(path: string): ReadonlySet<string> {
    return remember(this.#heads, path, () => {
      const matches = this.repository
        .text(path)
        .matchAll(/^[ \t]*(?:import +(\w+\.?)|from +(\.|\w+\.?)[\w.]* *import\b)/gm);
      return new Set([...matches].flatMap(([, plain, from = ""]) => (plain ? [plain, `import ${plain}`] : from)));
    });
  }
}
