import type { Snapshot } from "../snapshot.js";
import { remember } from "./memo.js";
import { PathIndex } from "./path-index.js";
import { joinPath } from "./paths.js";

/** PowerShell's `pip freeze > requirements.txt` writes UTF-16. */
function decode(bytes: Uint8Array = new Uint8Array()): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}

/** The files of a snapshot as import resolution sees them: by name, and as loose text. */
export class Repository {
  readonly files: PathIndex;
  readonly removed: PathIndex;
  readonly #texts = new Map<string, string>();
  #links: ReadonlySet<string> | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    removedPaths: Iterable<string> = [],
  ) {
    this.files = new PathIndex(() => snapshot.paths());
    this.removed = new PathIndex(() => [...removedPaths].sort());
  }

  /** For searching only: bytes that do not decode are replaced, and a file that cannot be read is empty. */
  text(path: string): string {
    return remember(this.#texts, path, () => (this.files.hasFile(path) ? decode(this.snapshot.read(path)) : ""));
  }

  /** A symbolic link or a submodule. */
  isLink(path: string): boolean {
    this.#links ??= new Set(this.snapshot.linkPaths?.());
    return this.#links.has(path);
  }

  isPackage(folder: string): boolean {
    const init = joinPath(folder, "__init__.py");
    return this.files.hasFile(init) || this.files.hasFile(`${init}i`) || this.isLink(init);
  }

  holdsPython(folder: string): boolean {
    return this.files.someBelow(folder, (path) => /\.(?:py[ixd]?|so)$/.test(path));
  }

  /** Whether the change deleted the module or package at `modulePath`. */
  wasRemoved(modulePath: string): boolean {
    return (
      this.removed.hasFile(`${modulePath}.py`) || this.removed.someBelow(modulePath, (path) => path.endsWith(".py"))
    );
  }
}
