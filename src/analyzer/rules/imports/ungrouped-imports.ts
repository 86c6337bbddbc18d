import { defineRule } from "../define-rule.js";
import { type SectionedImport, sectionedImports } from "./support/sections.js";

export default defineRule({
  id: "C0412",
  name: "ungrouped-imports",
  reach: "project",
  rationale: "Imports from one package are easier to find and to keep in step when they stand together.",
  message: ({ name }: { name: string }) => `Move this import next to the other imports from \`${name}\``,
  visit: {
    Module(_, context) {
      const imports = sectionedImports(context).filter(({ section }) => section !== "local");
      const isStandard = ({ section }: SectionedImport) => section === "standard";
      // Import sorters keep `import a` and `from a import b` apart, so each form is grouped by itself.
      const seen = new Set<string>();
      let previous: string | undefined;
      for (const { node, topPackage } of [...imports.filter(isStandard), ...imports.filter((i) => !isStandard(i))]) {
        const key = `${node.kind} ${topPackage}`;
        if (previous !== topPackage && seen.has(key)) {
          const test = node.parent.kind === "If" ? node.parent.test : undefined;
          const isGuarded =
            test && (context.model.context.isTypeCheckingFlag(test) || context.model.context.isVersionTest(test));
          if (!isGuarded) context.report(node, { name: topPackage });
        }
        previous = topPackage;
        if (context.isEnabled("ungrouped-imports", node.line)) seen.add(key);
      }
    },
  },
});
