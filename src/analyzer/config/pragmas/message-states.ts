import type { Module } from "../../syntax/ast.js";
import type { Configuration } from "../configuration.js";
import { isOwnMessage, type MessageInfo, messageNamed, messagesNamed } from "../messages/catalogue.js";
import { isPossible } from "../messages/selection.js";
import { type Extent, ExtentFinder } from "./extent.js";
import { type Pragma, pragmasOf } from "./parse-pragmas.js";

const LINE_CHECKERS = new Set(["main", "format", "miscellaneous", "similarities", "spelling", "unicode_checker"]);

function isLineMessage({ id, checker }: MessageInfo): boolean {
  return LINE_CHECKERS.has(checker) ? id !== "C0321" : /^(R17|W14)/.test(id);
}

interface Region extends Extent {
  readonly pragma: Pragma;
}

/** Which messages are on at which line of one file: its configuration, overridden by its pragmas. */
export class MessageStates {
  readonly pragmas: readonly Pragma[];
  readonly isFileSkipped: boolean;
  readonly #regions = new Map<string, Region[]>();
  /** For each line, the number from 1 of the region that decides it. */
  readonly #deciding = new Map<string, Uint32Array>();
  readonly #lineCount: number;

  /** A file that does not parse has no tree, and so no pragmas. */
  constructor(
    readonly configuration: Configuration,
    tree: Module | undefined,
    pragmas: readonly Pragma[] = tree ? pragmasOf(tree) : [],
  ) {
    this.pragmas = pragmas;
    this.isFileSkipped = this.pragmas.some(({ action }) => action === "skip-file");
    this.#lineCount = tree?.source.lineCount ?? 0;
    if (!tree || this.pragmas.length === 0) return;
    const finder = new ExtentFinder(tree);
    for (const pragma of this.pragmas) if (pragma.action !== "skip-file") this.#add(pragma, finder);
  }

  /** The symbols that a pragma switches on somewhere, though the configuration has them off. */
  get locallyEnabled(): string[] {
    return [...this.#regions]
      .filter(([symbol]) => !this.configuration.enabled.has(symbol))
      .filter(([, regions]) => regions.some(({ pragma }) => pragma.action === "enable"))
      .map(([symbol]) => symbol);
  }

  /** The symbols that any pragma names. */
  get switched(): string[] {
    return [...this.#regions.keys()];
  }

  /** Without a line, the configuration alone answers. */
  isEnabled(name: string, line?: number): boolean {
    if (this.isFileSkipped) return false;
    const symbol = this.configuration.enabled.has(name) ? name : (messageNamed(name)?.symbol ?? name);
    const pragma = line === undefined ? undefined : this.pragmaDeciding(symbol, line);
    return pragma ? pragma.action === "enable" : this.configuration.enabled.has(symbol);
  }

  pragmaDeciding(symbol: string, line: number): Pragma | undefined {
    const regions = this.#regions.get(symbol);
    if (!regions) return undefined;
    let deciding = this.#deciding.get(symbol);
    if (!deciding) {
      deciding = new Uint32Array(this.#lineCount + 2);
      for (const [index, { first, last }] of regions.entries()) deciding.fill(index + 1, first, last + 1);
      this.#deciding.set(symbol, deciding);
    }
    return regions[(deciding[Math.max(1, line)] ?? 0) - 1]?.pragma;
  }

  #add(pragma: Pragma, finder: ExtentFinder): void {
    const next = { first: pragma.line + 1, last: pragma.line + 1 };
    const extents = pragma.action === "disable-next" ? undefined : finder.extentsAt(pragma.line);
    for (const message of pragma.names.flatMap(({ text }) => messagesNamed(text))) {
      if (!isPossible(message, this.configuration.options)) continue;
      // An `enable` that ends a disabled stretch must not bring one of our own messages into a Pylint job.
      if (isOwnMessage(message) && !this.configuration.enabled.has(message.symbol)) continue;
      const extent = (isLineMessage(message) ? extents?.ofLineMessages : extents?.ofNodeMessages) ?? next;
      const regions = this.#regions.get(message.symbol);
      if (regions) regions.push({ ...extent, pragma });
      else this.#regions.set(message.symbol, [{ ...extent, pragma }]);
    }
  }
}
