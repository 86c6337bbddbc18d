import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** A function, class or variable as observe.py describes it. */
export interface Observed {
  /** Set for a function written in Python. */
  readonly parameters?: string | null;
  readonly isAbstract?: boolean;
  readonly isNative?: boolean;
  /** These are set for a class. */
  readonly members?: ObservedMembers;
  readonly ancestors?: readonly string[];
  readonly inherited?: ObservedMembers;
  /** Every name in the code of its methods, which covers the attributes that they store. */
  readonly mentioned?: readonly string[];
}

export type ObservedMembers = Readonly<Record<string, Observed>>;

export interface ObservedModule {
  readonly members: ObservedMembers;
  readonly submodules: readonly string[];
}

export interface Observation {
  readonly minor: number;
  readonly platform: string;
  readonly builtins: readonly string[];
  readonly moduleNames: readonly string[];
  /** Those that could be imported. */
  readonly modules: Readonly<Record<string, ObservedModule>>;
}

export function observe(python: string, modules: readonly string[]): Observation {
  const script = fileURLToPath(new URL("observe.py", import.meta.url));
  const { stdout, stderr, error, status } = spawnSync(python, ["-I", script, ...modules], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (error || status !== 0) throw new Error(`${python} failed: ${error?.message ?? stderr}`);
  return JSON.parse(stdout);
}

export function own<Value>(record: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}
