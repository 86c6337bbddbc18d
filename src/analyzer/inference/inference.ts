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

  readonly tables: (Map<unknown, unknown> | undefined)[] = new Array(tableCount).fill(undefined);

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

let tableCount = 0;

/** Each question keeps a table in every `Inference`, at a place of its own. */
function tableAccess<K, V>(): (inference: Inference) => Map<K, V> {
  const place = tableCount++;
  return ({ tables }) => {
    tables[place] ??= new Map();
    // Only this question ever writes to this place.
    return tables[place] as Map<K, V>;
  };
}

/** Remembers a question that may come back to itself, in which case its answer is `fallback`. */
export function query<K, V>(fallback: V, compute: Question<K, V>): Question<K, V> {
  const tableOf = tableAccess<K, Answer<V>>();
  return (inference, key) => {
    const table = tableOf(inference);
    const known = inference.solver.recall(table, key);
    return known ? known.value : inference.solver.solve(table, key, fallback, () => compute(inference, key));
  };
}

/** A `query` about one name of a class, module or value. */
export function namedQuery<K, V>(
  fallback: V,
  compute: (inference: Inference, key: K, name: string) => V,
): typeof compute {
  const tableOf = interned((_inference, _key: K) => new Map<string, Answer<V>>());
  return (inference, key, name) => {
    const table = tableOf(inference, key);
    const known = inference.solver.recall(table, name);
    return known ? known.value : inference.solver.solve(table, name, fallback, () => compute(inference, key, name));
  };
}

/** Remembers a question that infers nothing, and so keeps one object per key. */
export function interned<K, V extends object>(compute: Question<K, V>): Question<K, V> {
  const tableOf = tableAccess<K, V>();
  return (inference, key) => {
    const table = tableOf(inference);
    let value = table.get(key);
    if (!value) {
      value = compute(inference, key);
      table.set(key, value);
    }
    return value;
  };
}
