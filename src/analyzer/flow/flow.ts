import type { Binding, Variable } from "../scopes/scope.js";
import type { Call, Expression, FunctionDef, Name, Node } from "../syntax/ast.js";

/** A test whose outcome is known. `not`, and `and` and `or` where they decide their operands, are taken apart. */
export interface Guard {
  readonly test: Expression;
  readonly holds: boolean;
}

export interface ReachingDefinition {
  readonly binding: Binding;
  /**
   * For each way from the binding to the use, the tests on that way that mention the variable. A value gets through
   * when it passes all the guards of one way. Never empty; `[[]]` when nothing guards it.
   */
  readonly ways: readonly (readonly Guard[])[];
}

export interface Reaching {
  /** In source order. Bare annotations and deletions are never among them. */
  readonly definitions: readonly ReachingDefinition[];
  readonly mayBeUnbound: boolean;
  /** The work bound was hit: every binding is listed, unguarded, and nothing is known about being unbound. */
  readonly isIncomplete?: true;
}

/** What the flow graph cannot tell by itself. Without it every call returns, and only literal tests are decided. */
export interface FlowOracle {
  neverReturns(call: Call): boolean;
  truthOf(test: Expression): boolean | undefined;
}

export interface Flow {
  /**
   * The bindings of the variable that `name` resolves to that may be current there; for the target of an augmented
   * assignment, just before it. A nested function runs later, so it sees those current at its definition and all
   * that follow. Bindings made through `global` or `nonlocal` in other scopes always count.
   */
  reaching(name: Name, oracle?: FlowOracle): Reaching;
  /** As `reaching`, without guards, which is cheaper. */
  reachingUnguarded(name: Name, oracle?: FlowOracle): Reaching;
  /** The bindings that may be current when the variable's scope has run to its end. */
  reachingEnd(variable: Variable, oracle?: FlowOracle): Reaching;
  /** The tests known to have had one outcome on every way to `node` within its function, nearest first. */
  guardsAt(node: Node): readonly Guard[];
  isReachable(node: Node, oracle?: FlowOracle): boolean;
  /** Whether the function can end without a `return` or `raise`. */
  fallsOffEnd(node: FunctionDef, oracle?: FlowOracle): boolean;
}
