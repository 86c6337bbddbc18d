import { isKnown } from "../../inference/values/values.js";
import { textOf } from "../../syntax/navigate.js";
import { isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { entriesOfAll } from "./support/dunder-all.js";

export default defineRule({
  id: "E0604",
  name: "invalid-all-object",
  reach: "project",
  rationale: "`from module import *` raises `TypeError` when `__all__` holds anything but strings.",
  message: ({ entry }: { entry: string }) => `\`${entry}\` in \`__all__\` is not a string: list the name, in quotes`,
  fixSafety: "unsafe",
  visit: {
    Module(_, { scopes, model, report }) {
      for (const entry of entriesOfAll(scopes)) {
        if (isString(entry)) continue;
        const isWrong = model
          .infer(entry)
          .every((value) => isKnown(value) && value.kind !== "instance" && !model.isInstance(value, "builtins.str"));
        if (!isWrong) continue;
        const fix = entry.kind === "Name" ? [{ start: entry.start, end: entry.end, text: `"${entry.id}"` }] : undefined;
        report(entry, { entry: textOf(entry) }, { fix });
      }
    },
  },
});
