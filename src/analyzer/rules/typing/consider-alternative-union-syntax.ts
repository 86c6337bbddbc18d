import { postponesAnnotations } from "../../flow/build-flow.js";
import { defineRule } from "../define-rule.js";
import { typingUses } from "./support/typing-names.js";

export default defineRule({
  id: "R6003",
  name: "consider-alternative-union-syntax",
  reach: "module",
  rationale: "`int | None` is shorter than `Optional[int]`, and needs no import.",
  message: (args: { name: string; needsImport: boolean }) =>
    `Write \`${args.name === "Union" ? "A | B" : "A | None"}\` for \`${args.name}\`${args.needsImport ? ", after `from __future__ import annotations`" : ""}`,
  visit: {
    Module(tree, { options, scopes, report }) {
      const worksAnywhere = options["py-version"][1] >= 10;
      if (!worksAnywhere && options["runtime-typing"]) return;
      const needsImport = !worksAnywhere && !postponesAnnotations(tree);
      for (const { node, name } of typingUses(tree, scopes)) {
        if (name !== "Union" && name !== "Optional") continue;
        if (worksAnywhere || scopes.isInAnnotation(node)) report(node, { name, needsImport });
      }
    },
  },
});
