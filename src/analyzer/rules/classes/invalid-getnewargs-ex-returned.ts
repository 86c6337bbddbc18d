import { onlyValue } from "../../inference/values/value-sets.js";
import type { KnownValue } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import type { Context } from "./support/context.js";
import { type BadResult, checkResultOf, mayBe } from "./support/special-results.js";

function mayBeArguments(value: KnownValue, { model }: Context): boolean {
  if (!mayBe(model, value, "tuple")) return false;
  const items = model.itemsOf(value);
  if (!items) return true;
  const [positional, keywords] = items.map((item) => onlyValue(item.values()));
  return (
    items.length === 2 &&
    (!positional || mayBe(model, positional, "tuple")) &&
    (!keywords || mayBe(model, keywords, "dict"))
  );
}

export default defineRule({
  id: "E0313",
  name: "invalid-getnewargs-ex-returned",
  reach: "project",
  rationale: "Pickling and copying fail unless `__getnewargs_ex__` gives the positional and the keyword arguments.",
  message: (args: BadResult) => `\`__getnewargs_ex__\` returns ${args.what}: return a pair of a tuple and a dict`,
  visit: checkResultOf("__getnewargs_ex__", mayBeArguments),
});
