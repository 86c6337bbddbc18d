import { defineRule } from "../define-rule.js";
import { judgeNames } from "./support/naming/judge-names.js";

export default defineRule({
  id: "C0104",
  name: "disallowed-name",
  reach: "project",
  rationale: "A placeholder such as `foo` says nothing about what it holds.",
  message: (args: { name: string }) =>
    `\`${args.name}\` is on the list of disallowed names: choose one that says what it is`,
  visit: {
    Module(_, context) {
      for (const { at, name } of judgeNames(context).disallowed) context.report(at, { name });
    },
  },
});
