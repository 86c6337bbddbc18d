import { joinPath } from "./paths.js";

/** Answers questions about folders by binary search in a sorted list of files, so it needs no setting up. */
export class PathIndex {
  #sorted: readonly string[] | undefined;

  constructor(private readonly load: () => readonly string[]) {}

  get all(): readonly string[] {
    this.#sorted ??= this.load();
    return this.#sorted;
  }

  hasFile(path: string): boolean {
    return this.all[this.#firstFrom(path)] === path;
  }

  startingWith(prefix: string): readonly string[] {
    return this.all.slice(this.#firstFrom(prefix), this.#firstFrom(`${prefix}\uffff`));
  }

  /** Whether any file below `folder`, at any depth, passes the test. */
  someBelow(folder: string, test: (path: string) => boolean = () => true): boolean {
    const prefix = joinPath(folder, "");
    for (let index = this.#firstFrom(prefix); ; index++) {
      const path = this.all[index];
      if (!path?.startsWith(prefix)) return false;
      if (test(path)) return true;
    }
  }

  /** The paths of the files and folders directly in `folder`. */
  entriesOf(folder: string): { readonly files: string[]; readonly folders: string[] } {
    const prefix = joinPath(folder, "");
    const files: string[] = [];
    const folders: string[] = [];
    for (let index = this.#firstFrom(prefix); ; ) {
      const path = this.all[index];
      if (!path?.startsWith(prefix)) return { files, folders };
      const slash = path.indexOf("/", prefix.length);
      if (slash < 0) {
        files.push(path);
        index++;
      } else {
        folders.push(path.slice(0, slash));
        // "0" is the character after "/".
        index = this.#firstFrom(`${path.slice(0, slash)}0`);
      }
    }
  }

  #firstFrom(path: string): number {
    const { all } = this;
    let low = 0;
    let high = all.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((all[middle] ?? path) < path) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
