/** The messages that configuration and pragmas accept but that are never reported, each with the reason. */
export const WITHOUT_RULE: ReadonlyMap<string, string> = new Map([
  ["astroid-error", "it stands for a crash inside Pylint's inference library"],
  ["parse-error", "it stands for a crash inside Pylint's parser, and a file that does not parse gets `syntax-error`"],
  ["method-check-failed", "it stands for a failure inside Pylint's class checker"],
  ["raw-checker-failed", "it is about built-in modules that Pylint has imported, and hunklint imports nothing"],
  ["bad-plugin-value", "it is about loading a Pylint plugin, and hunklint runs no Python code"],
  ["c-extension-no-member", "it needs a C extension to be imported, and hunklint treats those as opaque"],
]);

export function whyNoRule(symbol: string): string {
  return `Never reported: ${WITHOUT_RULE.get(symbol) ?? "no rule implements it"}.`;
}
