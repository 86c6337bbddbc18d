// Which facts about the project an answer rests on, absent ones too. A file's findings stand while its facts do.
import type { Use } from "../summary/summary.js";

/** What was asked. What it comes to in a project is for `engine/fact-states.ts` to say. */
export type Fact =
  /** The file's text, or that there is no such file. */
  | readonly [kind: "file", path: string]
  | readonly [kind: "exists", path: string]
  | readonly [kind: "binds", path: string, name: string]
  /** The names of all files, and the text of those that steer imports. */
  | readonly [kind: "layout"]
  | readonly [kind: "import", importer: string, name: string, level: string]
  | readonly [kind: "first-party", importer: string, name: string]
  /** `parent` is as `addressOf` gives it. */
  | readonly [kind: "submodule" | "source-submodule", parent: string, name: string]
  | readonly [kind: "search", name: string, use: Use | "heirs"]
  | readonly [kind: "leads-to", from: string, to: string]
  | readonly [kind: "cycles", path: string]
  /** `settings` are the options on similarity, as JSON. */
  | readonly [kind: "copies", path: string, settings: string]
  /** The head of a review: where the file was at the base. */
  | readonly [kind: "former-path", path: string]
  | readonly [kind: "environment", path: string]
  /** A question to the environment of `path`, now or before the change. */
  | readonly [kind: "package", path: string, when: string, question: string, modulePath: string, name: string];

/** A fact as one string, which starts with the side that it is about. */
export type FactKey = string;

/** The head of a review also reads its base. Any other analysis has only one side. */
export type ReadSide = "=" | "<";

/** What one answer read: facts, and the lists of the answers that it used. Lists are shared, and may form circles. */
export type Read = FactKey | Read[];

/** Most answers read the same file or two over and over. Past this, only a repeat of the last read is left out. */
const MAX_COMPARED_READS = 8;

/** The list that reads go to. The two sides of a review share one. */
export class ReadLog {
  /** Undefined while nothing is recorded, which costs one test for each question. */
  current: Read[] | undefined;

  constructor(isOn: boolean) {
    this.current = isOn ? [] : undefined;
  }

  add(read: Read | undefined): void {
    const list = this.current;
    if (!list || read === undefined) return;
    if (list.length > MAX_COMPARED_READS ? list[list.length - 1] !== read : !list.includes(read)) list.push(read);
  }

  /** Starts a list of its own for one answer. */
  open(): Read[] | undefined {
    if (this.current) this.current = [];
    return this.current;
  }

  /** Goes back to the list that was current before `open`, and answers with what was read since. */
  close(outer: Read[] | undefined): Read | undefined {
    const list = this.current;
    const read = list && (list.length > 1 ? list : list[0]);
    this.current = outer;
    this.add(read);
    return read;
  }

  /** Each fact once, in no particular order. Empty when recording is off. */
  during<Result>(work: () => Result): { result: Result; facts: FactKey[] } {
    const outer = this.current;
    const list = this.open() ?? [];
    try {
      return { result: work(), facts: factsIn(list) };
    } finally {
      this.current = outer;
    }
  }
}

function factsIn(root: Read[]): FactKey[] {
  const facts = new Set<FactKey>();
  const lists = new Set([root]);
  for (const list of lists) {
    for (const read of list) {
      if (typeof read === "string") facts.add(read);
      else lists.add(read);
    }
  }
  return [...facts];
}

export function factOf(key: FactKey): { side: string; fact: Fact } {
  // Only `Recorder` makes keys, from facts.
  return { side: key.charAt(0), fact: key.slice(1).split("\0") as readonly string[] as Fact };
}

export interface Remembered<Value> {
  readonly value: Value;
  readonly read: Read | undefined;
}

/** Notes the facts of one side. */
export class Recorder {
  constructor(
    readonly log: ReadLog,
    private readonly side: ReadSide = "=",
  ) {}

  keyOf(fact: Fact): FactKey {
    return this.side + fact.join("\0");
  }

  note(fact: Fact): void {
    if (this.log.current) this.log.add(this.keyOf(fact));
  }

  noteFile(path: string): void {
    if (this.log.current) this.note(["file", path]);
  }

  /** Notes one fact in the place of all that is read to establish it. */
  as<Result>(fact: Fact, establish: () => Result): Result {
    const { log } = this;
    const outer = log.current;
    if (!outer) return establish();
    this.note(fact);
    log.current = undefined;
    try {
      return establish();
    } finally {
      log.current = outer;
    }
  }

  /** Computes a value once. Whoever uses it later also reads what it read. */
  remember<Key, Value>(known: Map<Key, Remembered<Value>>, key: Key, compute: () => Value): Value {
    const { log } = this;
    const earlier = known.get(key);
    if (earlier) {
      log.add(earlier.read);
      return earlier.value;
    }
    const outer = log.current;
    log.open();
    let read: Read | undefined;
    let value: Value;
    try {
      value = compute();
    } finally {
      read = log.close(outer);
    }
    known.set(key, { value, read });
    return value;
  }
}
