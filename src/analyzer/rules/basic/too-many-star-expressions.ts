import { statementOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "E0112",
  name: "too-many-star-expressions",
  reach: "statement",
  rationale: "Python cannot tell how to share the items between two starred targets, and refuses to compile them.",
  message: () => "Only one target of an unpacking can be starred: remove the other stars",
  visit: {
    Starred(node, { report }) {
      const { parent } = node;
      if (node.ctx !== "store" || (parent.kind !== "Tuple" && parent.kind !== "List")) return;
      if (parent.elts.filter(({ kind }) => kind === "Starred")[1] === node) report(statementOf(node));
    },
  },
});
