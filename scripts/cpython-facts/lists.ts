// Checks the lists of names that are kept by hand. Of a version newer than any interpreter given, typeshed is the witness.
import { BUILTINS, builtinAddedIn, isBuiltinName } from "../../src/analyzer/stdlib/builtin-names.js";
import * as deprecations from "../../src/analyzer/stdlib/deprecations.js";
import { isImplementedInC } from "../../src/analyzer/stdlib/implementation.js";
import { isStandardModule, isVersionDependentModule, listedModules } from "../../src/analyzer/stdlib/module-names.js";
import type { StubModule } from "../../src/analyzer/stdlib/stub.js";
import { UNLISTED_MEMBERS } from "../../src/analyzer/stdlib/unlisted-members.js";
import { type Observation, type Observed, own } from "./observation.js";

type Index = ReadonlyMap<string, StubModule>;

/** Test support, build products and the module attributes that every namespace has. */
const NOT_FOR_USERS = /^(?:test\b|_test|_xx|xx|_ctypes_test|__p?hello__|_sysconfigdata|_pyodide|pyodide)|\.__main__$/;
const MODULE_ATTRIBUTE = /^__(?:doc|loader|name|package|spec)__$/;

export function faultsInLists(index: Index, observations: readonly Observation[], reference: Observation): string[] {
  return [
    ...faultsInBuiltins(index, observations),
    ...faultsInModules(index, observations),
    ...faultsInDeprecations(index, observations),
    ...faultsInImplementation(index, reference),
  ];
}

function faultsInBuiltins(index: Index, observations: readonly Observation[]): string[] {
  const declared = index.get("builtins")?.members ?? {};
  const newest = observations.at(-1)?.minor ?? 0;
  const later = Object.keys(declared).filter((name) => (declared[name]?.since ?? 0) > newest && !/^_[^_]/.test(name));
  const seen = new Set(observations.flatMap(({ builtins }) => builtins));
  return [
    ...[...seen, ...later].flatMap((name) => {
      if (MODULE_ATTRIBUTE.test(name) || name.startsWith("___")) return [];
      const since = observations.find(({ builtins }) => builtins.includes(name))?.minor ?? declared[name]?.since;
      const isListed = isBuiltinName(name) && (builtinAddedIn(name) ?? 8) === since;
      return isListed ? [] : `builtin-names.ts: ${name} is a builtin since 3.${since}`;
    }),
    ...(BUILTINS.match(/\S+/g) ?? [])
      .filter((name) => !seen.has(name) && !own(declared, name))
      .map((name) => `builtin-names.ts: ${name} is no builtin`),
  ];
}

/** `typing.io` was a class, entered in `sys.modules`. */
function isSubmoduleAttribute(name: string, modules: Observation["modules"]): boolean {
  const dot = name.lastIndexOf(".");
  return own(modules, name.slice(0, dot))?.submodules.includes(name.slice(dot + 1)) ?? false;
}

function faultsInModules(index: Index, observations: readonly Observation[]): string[] {
  const has = ({ moduleNames, modules }: Observation, name: string) =>
    moduleNames.includes(name) || own(modules, name) || isSubmoduleAttribute(name, modules);
  const declared = [...index.keys()].filter((name) => !/^(?:_typeshed|typing_extensions)|\._/.test(name));
  const seen = [...new Set([...observations.flatMap(({ moduleNames }) => moduleNames), ...declared])];
  const comesOrGoes = ({ since, until }: StubModule) => since !== undefined || until !== undefined;
  return [
    ...seen
      .filter((name) => !NOT_FOR_USERS.test(name) && !isStandardModule(name))
      .map((name) => `module-names.ts: lacks ${name}`),
    ...listedModules()
      .filter((name) => !index.has(name) && !observations.some((observation) => has(observation, name)))
      .map((name) => `module-names.ts: ${name} is no module`),
    ...[...index]
      .filter(([name, module]) => /^[a-z]\w*$/.test(name) && comesOrGoes(module) && !isVersionDependentModule(name))
      .map(([name]) => `module-names.ts: ${name} is not in every version`),
  ];
}

/** What a dotted name means in one interpreter. An attribute that only instances have is an empty description. */
function lookUp(dotted: string, { modules }: Observation): Observed | undefined {
  const parts = dotted.split(".");
  const length = parts.findLastIndex((_, last) => own(modules, parts.slice(0, last + 1).join("."))) + 1;
  let found: Observed | undefined = own(modules, parts.slice(0, length).join("."));
  for (const part of parts.slice(length)) {
    const isElsewhere = own(found?.inherited, part) || found?.mentioned?.includes(part);
    found = own(found?.members, part) ?? (isElsewhere ? {} : undefined);
  }
  return found;
}

function isDeclared(dotted: string, index: Index): boolean {
  const parts = dotted.split(".");
  const length = parts.findLastIndex((_, last) => index.has(parts.slice(0, last + 1).join("."))) + 1;
  const [name, member] = parts.slice(length);
  const entry = name === undefined ? undefined : own(index.get(parts.slice(0, length).join("."))?.members, name);
  if (member === undefined) return name === undefined || entry !== undefined;
  return entry?.kind === "class" && own(entry.members, member) !== undefined;
}

/** What was deprecated before 3.8 may have been removed before it too. */
function faultsInDeprecations(index: Index, observations: readonly Observation[]): string[] {
  const tables = Object.values(deprecations).filter((it) => it instanceof deprecations.Deprecations);
  return tables.flatMap(({ entries }) =>
    [...entries].flatMap(([entry, since]) => {
      const [name = ""] = entry.split(":");
      const exists = isDeclared(name, index) || observations.some((observation) => lookUp(name, observation));
      return exists || since < 8 ? [] : `deprecations.ts: there is no ${name}`;
    }),
  );
}

/** A patch release can add a private name, so one that these interpreters lack is worth a look, and no fault. */
export function unconfirmedMembers(observations: readonly Observation[]): string[] {
  return Object.entries(UNLISTED_MEMBERS).flatMap(([cls, names]) =>
    (names.match(/\S+/g) ?? [])
      .filter((name) => !observations.some((observation) => lookUp(`${cls}.${name}`, observation)))
      .map((name) => `${cls}.${name}`),
  );
}

function faultsInImplementation(index: Index, { modules }: Observation): string[] {
  return [...index].flatMap(([module, { members }]) =>
    Object.entries(own(modules, module)?.members ?? {}).flatMap(([name, { isNative, parameters }]) => {
      const isJudged = own(members, name)?.kind === "function" && (isNative || parameters !== undefined);
      if (!isJudged || isImplementedInC(module, name) === (isNative ?? false)) return [];
      return `implementation.ts: ${module}.${name} is written in ${isNative ? "C" : "Python"}`;
    }),
  );
}
