import { wordSet } from "../../stdlib/word-set.js";
import { defineRule } from "../define-rule.js";
import { classOfMethod } from "../support/inheritance.js";
import { hasFixedParameters, isSpecialMethod } from "../support/special-methods.js";

/** Special attributes, which a property may stand in for, and the hooks of `enum`. */
const isSpecialName = wordSet(`
  __annotations__ __cause__ __class__ __context__ __dict__ __doc__ __match_args__ __module__ __name__ __notes__
  __qualname__ __slots__ __suppress_context__ __traceback__ __weakref__ __getformat__ __setformat__
  _add_alias_ _add_value_alias_ _generate_next_value_ _ignore_ _missing_ _name_ _numeric_repr_ _order_ _value_`);

export default defineRule({
  id: "W3201",
  name: "bad-dunder-name",
  reach: "module",
  rationale: "Python never calls a special method whose name is misspelt, and nothing says so.",
  message: (args: { name: string }) =>
    `Python knows no special method \`${args.name}\`: correct the name, or list it in \`good-dunder-names\``,
  visit: {
    FunctionDef(node, { options, report }) {
      const { name } = node;
      if (node.isAsync || !name.startsWith("_") || !name.endsWith("_") || !classOfMethod(node)) return;
      const isKnown = isSpecialMethod(name) || hasFixedParameters(name) || isSpecialName(name);
      if (!isKnown && !options["good-dunder-names"].includes(name)) report(node, { name });
    },
  },
});
