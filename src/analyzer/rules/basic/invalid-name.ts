import { defineRule } from "../define-rule.js";
import { judgeNames } from "./support/naming/judge-names.js";
import { conventionOf } from "./support/naming/styles.js";

export default defineRule({
  id: "C0103",
  name: "invalid-name",
  reach: "project",
  rationale: "A name's style tells the reader what kind of thing it names, and one style makes names easy to guess.",
  message: (args: { noun: string; name: string; demand: string }) =>
    `The ${args.noun} name \`${args.name}\` should be ${args.demand}`,
  visit: {
    Module(_, context) {
      const { options, report } = context;
      for (const { at, name, kind, prevalentStyle } of judgeNames(context).invalid) {
        const { noun, demand, hint } = conventionOf(kind, options);
        const wanted = prevalentStyle ? `in the \`${prevalentStyle}\` style, which prevails in this module` : demand;
        report(at, { noun, name, demand: options["include-naming-hint"] && hint ? `${wanted} (${hint})` : wanted });
      }
    },
  },
});
