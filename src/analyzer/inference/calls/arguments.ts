import type { Call } from "../../syntax/ast.js";
import { infer, lazily } from "../expressions.js";
import type { Inference } from "../inference.js";
import { settledEntries, settledItems } from "../values/containers.js";
import { onlyString } from "../values/value-sets.js";
import type { Arguments, Item } from "../values/values.js";
import type { Activation } from "./activation.js";

/** A call's arguments, with `*` and `**` spread out where their contents are known. */
export function argumentsOf(inference: Inference, call: Call, activation?: Activation): Arguments {
  const positional: Item[] = [];
  const keywords = new Map<string, Item>();
  let hasUnknownPositional = false;
  let hasUnknownKeywords = false;
  for (const argument of call.args) {
    const items =
      argument.kind === "Starred"
        ? settledItems(infer(inference, argument.value, activation))
        : [lazily(inference, argument, activation)];
    hasUnknownPositional = items === undefined;
    if (!items) break;
    for (const item of items) positional.push(item);
  }
  for (const { name, value } of call.keywords) {
    if (name !== undefined) {
      keywords.set(name, lazily(inference, value, activation));
      continue;
    }
    const entries = settledEntries(infer(inference, value, activation));
    hasUnknownKeywords ||= entries === undefined;
    for (const entry of entries ?? []) {
      const key = onlyString(entry.key.values());
      if (key === undefined) hasUnknownKeywords = true;
      else keywords.set(key, entry.value);
    }
  }
  return { call, positional, keywords, hasUnknownPositional, hasUnknownKeywords };
}

/** The arguments that a `partial` passes on. */
export function joinArguments(first: Arguments, second: Arguments): Arguments {
  return {
    call: second.call,
    positional: first.hasUnknownPositional ? first.positional : [...first.positional, ...second.positional],
    keywords: new Map([...first.keywords, ...second.keywords]),
    hasUnknownPositional: first.hasUnknownPositional || second.hasUnknownPositional,
    hasUnknownKeywords: first.hasUnknownKeywords || second.hasUnknownKeywords,
  };
}
