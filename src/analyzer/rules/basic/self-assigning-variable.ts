import { frameOf } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";

export default defineRule({
  id: "W0127",
  name: "self-assigning-variable",
  reach: "module",
  rationale: "Assigning a variable to itself does nothing, so another name was probably meant.",
  message: (args: { name: string }) =>
    `\`${args.name}\` is assigned to itself: remove the assignment or correct a side`,
  visit: {
    Assign(node, { report }) {
      const {
        targets: [target, another],
        value,
      } = node;
      if (!target || another || target.kind !== value.kind) return;
      const isParallel =
        target.kind === "Tuple" &&
        value.kind === "Tuple" &&
        target.elts.length > 1 &&
        target.elts.length === value.elts.length;
      const [names, sources] = isParallel ? [target.elts, value.elts] : [[target], [value]];
      // `a, b, c = a, c, b` keeps one in its place to show the whole arrangement.
      const grade = names.every((name, index) => name.kind === "Name" && isNamed(sources[index], name.id))
        ? "likely"
        : "advice";
      for (const [index, name] of names.entries()) {
        // In a class body it copies an outer name into the class.
        if (name.kind === "Name" && isNamed(sources[index], name.id) && frameOf(node).kind !== "ClassDef")
          report(name, { name: name.id }, { grade });
      }
    },
  },
});
