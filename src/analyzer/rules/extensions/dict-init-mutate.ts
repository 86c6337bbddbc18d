import { nextSibling } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "C3401",
  name: "dict-init-mutate",
  reach: "module",
  rationale: "A dict that is written out whole can be read in one place.",
  message: (args: { name: string }) => `\`${args.name}\` gets more keys right away: write them between its braces`,
  visit: {
    Dict({ parent }, { report }) {
      if (parent.kind !== "Assign" || parent.targets.length !== 1) return;
      const [target] = parent.targets;
      const next = nextSibling(parent);
      if (target?.kind !== "Name" || next?.kind !== "Assign" || next.targets.length !== 1) return;
      const [item] = next.targets;
      if (item?.kind === "Subscript" && isNamed(item.value, target.id)) report(parent, { name: target.id });
    },
  },
});
