import { posix } from "node:path";
import type { Snapshot } from "../snapshot.js";
import { remember } from "./memo.js";
import { PathIndex } from "./path-index.js";
import { folderOf, foldersUpFrom, joinPath } from "./paths.js";

/** Links can form a circle. */
const MAX_LINK_STEPS = 8;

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
  readonly #holdsPython = new Map<string, boolean>();
  #links: ReadonlySet<string> | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    removedPaths: Iterable<string> = [],
    private readonly former: Snapshot = snapshot,
  ) {
    this.files = new PathIndex(() => snapshot.paths());
    this.removed = new PathIndex(() => [...removedPaths].sort());
  }

  /** For searching only: bytes that do not decode are replaced, and a file that cannot be read is empty. */
  text(path: string): string {
    return remember(this.#texts, path, () => (this.files.hasFile(path) ? decode(this.snapshot.read(path)) : ""));
  }

  /** As `text`, before the change under review. */
  formerText(path: string): string {
    return this.former.blobId(path) === undefined ? "" : decode(this.former.read(path));
  }

  /** A symbolic link or a submodule. */
  isLink(path: string): boolean {
    this.#links ??= new Set(this.snapshot.linkPaths?.());
    return this.#links.has(path);
  }

  /** Whether a link ends at Python in the repository, or at a submodule, which may hold some. */
  leadsToPython(link: string): boolean {
    let path = link;
    for (let step = 0; step < MAX_LINK_STEPS; step++) {
      const next = foldersUpFrom(path).findLast((above) => this.isLink(above));
      if (next === undefined) return this.files.hasFile(path) ? path.endsWith(".py") : this.holdsPython(path);
      const target = this.snapshot.linkTarget?.(next);
      if (target === undefined) return true;
      if (target.startsWith("/")) return false;
      path = posix.join(folderOf(next), target, path.slice(next.length)).replace(/\/$/, "");
    }
    return false;
  }

  isPackage(folder: string): boolean {
    const init = joinPath(folder, "__init__.py");
    return this.files.hasFile(init) || this.files.hasFile(`${init}i`) || this.isLink(init);
  }

  holdsPython(folder: string): boolean {
    return remember(this.#holdsPython, folder, () =>
      this.files.someBelow(folder, (path) => /\.(?:py[ixd]?|so)$/.test(path)),
    );
  }

  /** Whether the change deleted the module or package at `modulePath`. */
  wasRemoved(modulePath: string): boolean {
    return (
      this.removed.hasFile(`${modulePath}.py`) || this.removed.someBelow(modulePath, (path) => path.endsWith(".py"))
    );
  }
}
