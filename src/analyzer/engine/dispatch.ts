import { remember } from "../project/memo.js";
import type { MessageArguments, ProjectContext, Reach, Rule, Selector, SelectorKey } from "../rules/define-rule.js";
import type { Node, NodeKind } from "../syntax/ast.js";

export type RuleContext = ProjectContext<MessageArguments | undefined>;

export interface Listener {
  readonly rule: Rule;
  /** The rule's own. Rules come in many shapes, which makes reading them slow. */
  readonly reach: Reach;
  readonly visit: (node: Node, context: RuleContext) => void;
}

/** The listeners whose selectors ask a node the same question, by the answer that they wait for. */
export interface Selection {
  readonly keyOf: (node: Node, context: RuleContext) => SelectorKey;
  readonly byKey: Map<SelectorKey, Listener[]>;
  /** Whether all of its rules reach the project. */
  isOfProject: boolean;
}

/** Those who listen to one kind of node. */
export interface Audience {
  readonly always: Listener[];
  readonly selections: Selection[];
}

export type Dispatch = ReadonlyMap<NodeKind, Audience>;

function select({ selections }: Audience, { keyOf, keys }: Selector<RuleContext>, listener: Listener): void {
  let selection = selections.find((other) => other.keyOf === keyOf);
  if (!selection) {
    // Like a visitor, it is only ever called with a node of its own kind.
    selection = { keyOf: keyOf as Selection["keyOf"], byKey: new Map(), isOfProject: true };
    selections.push(selection);
  }
  selection.isOfProject &&= listener.reach === "project";
  for (const key of new Set(keys)) remember(selection.byKey, key, () => []).push(listener);
}

export function buildDispatch(rules: readonly Rule[]): Dispatch {
  const dispatch = new Map<NodeKind, Audience>();
  for (const rule of rules) {
    const { only, ...visitors } = rule.visit;
    // A visitor is only ever called with a node of the kind that it is listed under.
    for (const [kind, visit] of Object.entries(visitors) as [NodeKind, Listener["visit"]][]) {
      const audience = remember(dispatch, kind, () => ({ always: [], selections: [] }));
      const listener = { rule, reach: rule.reach, visit };
      if (only?.kind === kind) select(audience, only, listener);
      else audience.always.push(listener);
    }
  }
  return dispatch;
}
