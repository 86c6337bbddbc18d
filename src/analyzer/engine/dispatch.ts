import type { MessageArguments, ProjectContext, Rule } from "../rules/define-rule.js";
import type { Node } from "../syntax/ast.js";

export type RuleContext = ProjectContext<MessageArguments | undefined>;

export interface Listener {
  readonly rule: Rule;
  readonly visit: (node: Node, context: RuleContext) => void;
}

/** Listeners by node kind. */
export type DispatchTable = ReadonlyMap<string, readonly Listener[]>;

export interface Dispatch {
  readonly all: DispatchTable;
  /** For the statements that a change does not touch. */
  readonly withoutStatementRules: DispatchTable;
}

function tableOf(rules: readonly Rule[]): DispatchTable {
  const table = new Map<string, Listener[]>();
  for (const rule of rules) {
    // A visitor is only ever called with a node of the kind that it is listed under.
    for (const [kind, visit] of Object.entries(rule.visit) as [string, Listener["visit"]][]) {
      const listeners = table.get(kind);
      if (listeners) listeners.push({ rule, visit });
      else table.set(kind, [{ rule, visit }]);
    }
  }
  return table;
}

export function buildDispatch(rules: readonly Rule[]): Dispatch {
  return { all: tableOf(rules), withoutStatementRules: tableOf(rules.filter(({ reach }) => reach !== "statement")) };
}
