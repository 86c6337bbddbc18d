import type { ModuleResolver, SourceModule } from "../project/module.js";
import type { Node } from "../syntax/ast.js";
import { type Answer, Solver } from "./solver.js";
import type { Values } from "./values.js";

export type PythonVersion = readonly [major: number, minor: number];

/** The state of one project's inference, which every function of this layer takes first. */
export class Inference {
  readonly solver = new Solver();
  /** The values of expressions outside any call. */
  readonly answers = new Map<Node, Answer<Values>>();

  constructor(
    readonly resolver: ModuleResolver,
    /** The oldest version that the project supports. */
    readonly version: PythonVersion,
  ) {}

  moduleOf(node: Node): SourceModule {
    return this.resolver.moduleOf(node.root);
  }
}

type Question<K, V> = (inference: Inference, key: K) => V;

function tableFor<K, V>(tables: WeakMap<Inference, Map<K, V>>, inference: Inference): Map<K, V> {
  let table = tables.get(inference);
  if (!table) {
    table = new Map();
    tables.set(inference, table);
  }
  return table;
}

/** Remembers a question that may come back to itself, in which case its answer is `fallback`. */
export function query<K, V>(fallback: V, compute: Question<K, V>): Question<K, V> {
  const tables = new WeakMap<Inference, Map<K, Answer<V>>>();
  return (inference, key) =>
    inference.solver.solve(tableFor(tables, inference), key, fallback, () => compute(inference, key));
}

/** Remembers a question that infers nothing, and so keeps one object per key. */
export function interned<K, V extends object>(compute: Question<K, V>): Question<K, V> {
  const tables = new WeakMap<Inference, Map<K, V>>();
  return (inference, key) => {
    const table = tableFor(tables, inference);
    let value = table.get(key);
    if (!value) {
      value = compute(inference, key);
      table.set(key, value);
    }
    return value;
  };
}
