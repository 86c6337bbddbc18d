import { baseNameOf, modulePathOf } from "../../analyzer/project/paths.js";
import type { FilePair } from "../changes/file-pair.js";
import { type Described, similarPairs } from "../changes/similar-pairs.js";
import { plainTokens } from "./logical-lines.js";
import { type Definition, outlineOf } from "./outline.js";

const SAME_DEFINITION = 0.6;

/** Which definition of the base each one of the head stems from, through renames and moves between files. */
export class Lineage {
  readonly #origins = new Map<Definition, Definition>();
  readonly #successors = new Map<Definition, Definition>();
  readonly #formerNames = new Map<string, string>();
  readonly #newNames: ReadonlySet<string>;

  constructor(files: readonly FilePair[]) {
    const modulesOf = (side: "base" | "head") =>
      files.flatMap(({ [side]: file }) => (file ? [outlineOf(file).module] : []));
    for (const { base, head } of files) {
      if (!base || !head) continue;
      this.#link(outlineOf(head).module, outlineOf(base).module);
      this.#noteName(baseNameOf(modulePathOf(head.path)), baseNameOf(modulePathOf(base.path)));
    }
    // Outermost definitions go first, so that their methods follow them by name. What is left may have changed depth.
    for (const isNestedToo of [false, true]) {
      const vanished = unlinked(modulesOf("base"), this.#successors, isNestedToo);
      const appeared = vanished.length > 0 ? unlinked(modulesOf("head"), this.#origins, isNestedToo) : [];
      if (appeared.length === 0) break;
      for (const [after, before] of similarPairs(vanished.map(describe), appeared.map(describe), SAME_DEFINITION)) {
        if (after.nodes[0]?.kind === before.nodes[0]?.kind) this.#link(after, before);
      }
    }
    this.#newNames = new Set(unlinked(modulesOf("head"), this.#origins, true).map(({ name }) => name));
  }

  /** Whether the change brings a definition of this name that stems from none. */
  isNewName(name: string): boolean {
    return this.#newNames.has(name);
  }

  /** Undefined for a new definition, and for those of untouched files. */
  originOf(definition: Definition): Definition | undefined {
    return this.#origins.get(definition);
  }

  /** What a renamed definition or module was called in the base. Any other name stays as it is. */
  formerName(name: string): string {
    return this.#formerNames.get(name) ?? name;
  }

  #link(after: Definition, before: Definition): void {
    if (this.#origins.has(after) || this.#successors.has(before)) return;
    this.#origins.set(after, before);
    this.#successors.set(before, after);
    this.#noteName(after.name, before.name);
    for (const [name, child] of after.children) {
      const origin = before.children.get(name);
      if (origin) this.#link(child, origin);
    }
  }

  #noteName(name: string, formerName: string): void {
    if (name !== formerName) this.#formerNames.set(name, formerName);
  }
}

function unlinked(
  parents: Definition[],
  links: ReadonlyMap<Definition, Definition>,
  isNestedToo: boolean,
): Definition[] {
  return parents
    .flatMap((parent) => [...parent.children.values()])
    .flatMap((child) => {
      const isLinked = links.has(child);
      return [...(isLinked ? [] : [child]), ...(isLinked || isNestedToo ? unlinked([child], links, isNestedToo) : [])];
    });
}

/** By its pairs of neighbouring tokens, without its own name. */
function describe(definition: Definition): Described<Definition> {
  const { name, nodes, file } = definition;
  const words = nodes
    .flatMap((node) => plainTokens(file.tree.tokens, { start: node.nameSpan.end, end: node.end }))
    .map((word) => (word === name ? "" : word));
  return { item: definition, name, parts: new Set(words.map((word, index) => `${words[index - 1] ?? ""} ${word}`)) };
}
