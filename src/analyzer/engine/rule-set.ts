import type { Rule } from "../rules/define-rule.js";
import { rules } from "../rules/index.generated.js";

export { rules };

let bySymbol: ReadonlyMap<string, Rule> | undefined;

export function ruleNamed(symbol: string): Rule | undefined {
  bySymbol ??= new Map(rules.map((rule) => [rule.name, rule]));
  return bySymbol.get(symbol);
}
