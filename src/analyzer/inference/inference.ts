import type { ModuleResolver, SourceModule } from "../project/module.js";
import type { Project } from "../project/project.js";
import type { Remembered } from "../project/reads.js";
import type { Module, Node } from "../syntax/ast.js";
import type { Former } from "./former.js";
import { NodeAnswers } from "./node-answers.js";
import { type Answer, Solver } from "./solver.js";
import type { Item, Values } from "./values/values.js";

export type PythonVersion = readonly [major: number, minor: number];

/** The state of one project's inference, which every function of this layer takes first. */
export class Inference {
  readonly solver: Solver;
  /** The values of expressions outside any call. */
  readonly answers = new NodeAnswers<Values>();
  readonly variableAnswers = new NodeAnswers<Values>();
  readonly itemAnswers = new Map<Item, Answer<Values>>();

  readonly tables: (Map<unknown, unknown> | undefined)[] = new Array(tableCount).fill(undefined);

  private recent: { readonly root: Module; readonly module: SourceModule } | undefined;

  readonly resolver: ModuleResolver;

  constructor(
    readonly project: Project,
    /** The oldest version that the project supports. */
    readonly version: PythonVersion,
    /** Set on the head of a review. */
    readonly former?: Former,
  ) {
    this.resolver = project.withDependencies;
    this.solver = new Solver(project.reads.log);
  }

  moduleOf({ root }: Node): SourceModule {
    // Questions come in long runs about one module.
    if (this.recent?.root !== root) this.recent = { root, module: this.resolver.moduleOf(root) };
    return this.recent.module;
  }
}

type Question<K, V> = (inference: Inference, key: K) => V;

let tableCount = 0;

/** Each question keeps a table in every `Inference`, at a place of its own. */
function newTable({ tables }: Inference, place: number): Map<unknown, unknown> {
  tables[place] = new Map();
  return tables[place];
}

/** Remembers a question that may come back to itself, in which case its answer is `fallback`. */
export function query<K, V>(fallback: V, compute: Question<K, V>): Question<K, V> {
  const place = tableCount++;
  return (inference, key) => {
    // Only this question ever writes to this place.
    const table = (inference.tables[place] ?? newTable(inference, place)) as Map<K, Answer<V>>;
    const known = inference.solver.recall(table, key);
    return known ? known.value : inference.solver.solve(table, key, fallback, compute, inference, undefined);
  };
}

/** A `query` about one name of a class, module or value. */
export function namedQuery<K, V>(
  fallback: V,
  compute: (inference: Inference, key: K, name: string) => V,
): typeof compute {
  const tableOf = interned((_inference, _key: K) => new Map<string, Answer<V>>());
  const computeNamed = (inference: Inference, name: string, key: K) => compute(inference, key, name);
  return (inference, key, name) => {
    const table = tableOf(inference, key);
    const known = inference.solver.recall(table, name);
    return known ? known.value : inference.solver.solve(table, name, fallback, computeNamed, inference, key);
  };
}

/** Remembers a question that infers nothing, and so keeps one object per key. */
export function interned<K, V extends object>(compute: Question<K, V>): Question<K, V> {
  const place = tableCount++;
  return (inference, key) => {
    const table = (inference.tables[place] ?? newTable(inference, place)) as Map<K, Remembered<V>>;
    const known = table.get(key);
    if (!known) return inference.project.reads.remember(table, key, () => compute(inference, key));
    if (known.read) inference.project.reads.log.add(known.read);
    return known.value;
  };
}
