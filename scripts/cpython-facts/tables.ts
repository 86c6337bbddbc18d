// Writes the two tables that correct typeshed. The header of each describes its lines.
import type { StubClass, StubEntry, StubModule, StubParameter } from "../../src/analyzer/stdlib/stub.js";
import { parametersIn } from "../build/stdlib/observed.js";
import { NEWEST } from "../build/stdlib/versions.js";
import { type Observation, type Observed, type ObservedMembers, own } from "./observation.js";

type Index = ReadonlyMap<string, StubModule>;

const WIDTH = 120;
/** Typeshed is taken to be right about the signatures of the versions that it supports. */
const OLDEST_IN_TYPESHED = 10;
/** Written as bases, they make a class without becoming its ancestor. */
const NOT_CLASSES = ["NamedTuple", "TypedDict", "_TypedDict"];
/** The stubs offer these classes as `multiprocessing.Queue`, which is really a function that supplies their `ctx`. */
const MADE_BY_FACTORY = /^multiprocessing\.queues:/;

interface Ancestor {
  readonly name: string;
  readonly entry: StubClass;
  /** `list` is a `MutableSequence` only in the stubs, which is no fact about its subclasses. */
  readonly isBehindBuiltin: boolean;
}

/** A module or class, in the stubs and in one interpreter. */
interface Namespace {
  readonly label: string;
  readonly declared: Readonly<Record<string, StubEntry>>;
  /** Nearest first. Empty for a module. */
  readonly declaredAncestors: readonly Ancestor[];
  readonly observed: ObservedMembers;
  readonly cls?: Observed;
}

function* namespacesOf(index: Index, { modules }: Observation): Generator<Namespace> {
  for (const [name, { members: declared }] of index) {
    const module = own(modules, name);
    if (!module) continue;
    const observed = Object.fromEntries(
      Object.entries(module.members).filter(([it]) => !module.submodules.includes(it)),
    );
    yield { label: name, declared, declaredAncestors: [], observed };
    for (const [className, entry] of Object.entries(declared)) {
      const cls = own(observed, className);
      if (entry.kind !== "class" || !cls?.members) continue;
      const declaredAncestors = ancestorsOf(entry, index);
      yield { label: `${name}:${className}`, declared: entry.members, declaredAncestors, observed: cls.members, cls };
    }
  }
}

function ancestorsOf({ bases }: StubClass, index: Index, isBehindBuiltin = false): Ancestor[] {
  return bases.flatMap((base): Ancestor[] => {
    const [module = "", name = ""] = typeof base === "object" && "instanceOf" in base ? base.instanceOf : [];
    const entry = own(index.get(module)?.members, name);
    if (entry?.kind !== "class") return [];
    const hidesRest = isBehindBuiltin || module === "builtins" || NOT_CLASSES.includes(name);
    return [{ name, entry, isBehindBuiltin }, ...ancestorsOf(entry, index, hidesRest)];
  });
}

function inheritedEntry({ declaredAncestors }: Namespace, name: string): StubEntry | undefined {
  return declaredAncestors.map(({ entry }) => own(entry.members, name)).find(Boolean);
}

function wrapped(head: string, words: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(`${head} ${word}`);
  }
  return lines;
}

/** `observations` are in order of version. */
export function runtimeNames(index: Index, observations: readonly Observation[]): string[] {
  const lifetimes = new Map<string, Map<string, [since: number, until: number]>>();
  // A port such as Pyodide lacks names that its version has, so it can add a name but not end one.
  const newest = observations.findLast(({ platform }) => platform === "linux")?.minor ?? NEWEST;
  const current = observations.filter(({ minor }) => minor === newest);
  const later = new Map(
    current.flatMap((it) => [...namespacesOf(index, it)]).map(({ label, observed }) => [label, observed]),
  );
  for (const observation of observations) {
    const { minor } = observation;
    for (const namespace of namespacesOf(index, observation)) {
      const words = lifetimes.get(namespace.label) ?? new Map();
      lifetimes.set(namespace.label, words);
      for (const word of undeclaredIn(namespace, minor, later.get(namespace.label)))
        words.set(word, [words.get(word)?.[0] ?? minor, minor]);
    }
  }
  return [...lifetimes].flatMap(([label, words]) => {
    const byRange = new Map<string, string[]>();
    for (const [word, [since, until]] of [...words].sort(
      ([a, x], [b, y]) => x[0] - y[0] || x[1] - y[1] || (a < b ? -1 : 1),
    )) {
      const range = `${since}-${until >= newest ? NEWEST : until}`;
      byRange.set(range, [...(byRange.get(range) ?? []), word]);
    }
    return [...byRange].flatMap(([range, all]) => wrapped(`${label} ${range}`, all));
  });
}

/** `later` is the same namespace in the newest version. */
function undeclaredIn(namespace: Namespace, minor: number, later: ObservedMembers | undefined): string[] {
  return Object.entries(namespace.observed).flatMap(([name, { parameters }]) => {
    const entry = own(namespace.declared, name);
    const isPublic = /^[A-Za-z]\w*$/.test(name);
    if (!entry || !isAvailable(entry, minor)) return isPublic && !inheritedEntry(namespace, name) ? name : [];
    if (entry.kind !== "function" || typeof parameters !== "string" || minor >= OLDEST_IN_TYPESHED) return [];
    const isCovered = entry.signatures.some((declared) => covers(declared.parameters, parametersIn(parameters)));
    return isCovered || parameters === own(later, name)?.parameters ? [] : `${name}(${parameters})`;
  });
}

function isAvailable({ since, until }: StubEntry, minor: number): boolean {
  return (since ?? minor) <= minor && minor <= (until ?? minor);
}

/** Whether the declared parameters take every call that names only public ones of the real function. */
function covers(declared: readonly StubParameter[], real: readonly StubParameter[]): boolean {
  return real.every(({ name, mode, hasDefault }) => {
    if (name.startsWith("_") || !["positional", "keyword-only"].includes(mode) || name === "self") return true;
    const match = declared.find((other) => other.name === name);
    return match ? !hasDefault || match.hasDefault : declared.some((other) => other.mode === "**");
  });
}

export function sourceFacts(index: Index, observation: Observation): string[] {
  return [...namespacesOf(index, observation)].flatMap((namespace) => {
    const { label, declared, observed, cls } = namespace;
    const redeclared = Object.entries(cls?.inherited ?? {}).filter(
      ([name]) => own(declared, name) && !own(observed, name),
    );
    const departures = [...Object.entries(observed), ...redeclared].flatMap(([name, member]) =>
      departuresOf(name, member, namespace),
    );
    const isInPython = cls && Object.values(observed).some(({ parameters }) => parameters !== undefined);
    return wrapped(label, [...departures, ...(isInPython ? inventionsOf(namespace, observation.minor) : [])]);
  });
}

function departuresOf(name: string, { parameters, isAbstract }: Observed, namespace: Namespace): string[] {
  if (typeof parameters !== "string" || (name === "__init__" && MADE_BY_FACTORY.test(namespace.label))) return [];
  const written = `${name}(${parameters})`;
  const entry = own(namespace.declared, name);
  // Stubs leave out a constructor that changes no parameter, and the override of an abstract method.
  if (!entry) return name === "__init__" || own(namespace.cls?.inherited, name)?.isAbstract ? [written] : [];
  if (entry.kind !== "function") return [];
  const first = entry.signatures[0]?.parameters ?? [];
  const isAsDeclared = entry.role === "property" || spelling(first) === spelling(parametersIn(parameters));
  // `Counter.fromkeys` raises to withdraw what `dict` offers, and is not there to be overridden.
  const inherited = own(namespace.cls?.inherited, name);
  const withdraws = isAbstract && inherited !== undefined && !inherited.isAbstract;
  const isAsAbstract = !namespace.cls || withdraws || isAbstract === (entry.isAbstract ?? false);
  return [...(isAsDeclared ? [] : [written]), ...(isAsAbstract ? [] : [`${isAbstract ? "!" : "+"}${name}`])];
}

/** What `collections.abc` calls the classes that the stubs take from `typing`, with the bases that those lack there. */
const REAL_NAMES: Readonly<Record<string, readonly string[]>> = { AbstractSet: ["Set"], Collection: ["Sized"] };

function inventionsOf({ declared, declaredAncestors, observed, cls }: Namespace, minor: number): string[] {
  const methods = Object.entries(declared).flatMap(([name, entry]) => {
    const isMethod = entry.kind === "function" && !cls?.ancestors?.includes("Enum");
    return isMethod && isAvailable(entry, minor) && !own(observed, name) && !own(cls?.inherited, name)
      ? `-${name}`
      : [];
  });
  const bases = declaredAncestors
    .flatMap(({ name, isBehindBuiltin }) => (isBehindBuiltin || NOT_CLASSES.includes(name) ? [] : name))
    .filter(
      (name) => !cls?.ancestors?.includes(name) && !REAL_NAMES[name]?.some((real) => cls?.ancestors?.includes(real)),
    )
    .flatMap((name) => [name, ...(REAL_NAMES[name] ?? [])]);
  return [...methods, ...new Set(bases.map((name) => `~${name}`))];
}

function spelling(parameters: readonly StubParameter[]): string {
  return parameters.map(({ name, mode, hasDefault }) => `${mode} ${name} ${hasDefault ?? false}`).join();
}
