// Which facts about the project an answer rests on, absent ones too. A file's findings stand while its facts do.
import type { Use } from "../summary/summary.js";
import type { ModuleReference, SourceModule } from "./module.js";
import type { Project } from "./project.js";

export type Fact =
  /** The file's text, or that there is no such file. */
  | readonly [kind: "file", path: string]
  | readonly [kind: "import", importer: string, name: string, level: number]
  | readonly [kind: "submodule", parent: ModuleAddress, name: string]
  | readonly [kind: "search", name: string, use: Use | "heirs"]
  | readonly [kind: "leads-to", from: string, to: string];

/** A module as plain data: the path of its file, or the reference itself where it has none. */
export type ModuleAddress = string | Exclude<ModuleReference, SourceModule>;

/** The facts that one answer read, and the lists of the answers that it used. Lists are shared, and may form circles. */
export type ReadList = (Fact | ReadList)[];

export function addressOf(module: ModuleReference): ModuleAddress {
  return module.kind === "source" ? module.path : module;
}

export class Recorder {
  /** Undefined while nothing is recorded, which costs one test for each question. */
  current: ReadList | undefined;

  constructor(isOn: boolean) {
    this.current = isOn ? [] : undefined;
  }

  /** Starts a list of its own for one answer. The caller puts `current` back when the answer is done. */
  open(): ReadList | undefined {
    if (!this.current) return undefined;
    const list: ReadList = [];
    this.current.push(list);
    this.current = list;
    return list;
  }

  noteFile(path: string): void {
    const last = this.current?.at(-1);
    if (last?.[1] !== path || last[0] !== "file") this.current?.push(["file", path]);
  }

  /** Notes one fact in the place of all that is read to establish it. */
  as<Result>(fact: () => Fact, establish: () => Result): Result {
    const outer = this.current;
    if (!outer) return establish();
    outer.push(fact());
    this.current = [];
    try {
      return establish();
    } finally {
      this.current = outer;
    }
  }

  /** Each fact once, in no particular order. Empty when recording is off. */
  during<Result>(work: () => Result): { result: Result; facts: Fact[] } {
    const outer = this.current;
    const list: ReadList = [];
    this.current = outer && list;
    try {
      return { result: work(), facts: factsIn(list) };
    } finally {
      this.current = outer;
    }
  }
}

function isFact(read: Fact | ReadList): read is Fact {
  return typeof read[0] === "string";
}

function factsIn(root: ReadList): Fact[] {
  const facts = new Map<string, Fact>();
  const lists = new Set([root]);
  for (const list of lists) {
    for (const read of list) {
      if (isFact(read)) facts.set(read[0] === "file" ? read[1] : JSON.stringify(read), read);
      else lists.add(read);
    }
  }
  return [...facts.values()];
}

/** What the fact comes to in a project, as text to compare with what it came to in another. */
export function stateOf(project: Project, fact: Fact): string {
  const spell = (module: ModuleReference) => JSON.stringify([addressOf(module), module.name]);
  switch (fact[0]) {
    case "file":
      return `${project.snapshot.blobId(fact[1])} ${project.module(fact[1]).name}`;
    case "import":
      return spell(project.resolveImport(project.module(fact[1]), fact[2], fact[3]));
    case "submodule":
      return spell(project.submodule(typeof fact[1] === "string" ? project.module(fact[1]) : fact[1], fact[2]));
    case "search": {
      const found =
        fact[2] === "heirs"
          ? project.search.modulesDerivingFrom(fact[1])
          : project.search.modulesWhere(fact[1], fact[2]);
      return JSON.stringify(found.map(({ path }) => path));
    }
    case "leads-to":
      return String(project.imports.leadsTo(fact[1], fact[2]));
  }
}
