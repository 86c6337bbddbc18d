import { defineRule, type ProjectContext } from "../define-rule.js";
import { onImports } from "./support/statements.js";

const MAX_NAMES_SHOWN = 12;

export default defineRule({
  id: "R0401",
  name: "cyclic-import",
  reach: "project",
  rationale: "Modules that import each other work only in some orders of loading, and cannot be understood apart.",
  message: ({ cycle }: { cycle: string }) =>
    `This import closes the cycle \`${cycle}\`: move what the modules share into one that imports none of them`,
  visit: onImports<ProjectContext<{ cycle: string }>>((node, { project, module, report }) => {
    for (const links of project.cycles.closedIn(module.path)) {
      const [closing] = links;
      const isHere = closing.line <= node.line && node.line <= closing.endLine;
      if (!isHere || !loads(closing.imported)) continue;
      const names = links.map(({ importer }) => project.module(importer).name);
      if (names.length > MAX_NAMES_SHOWN) names.splice(MAX_NAMES_SHOWN - 2, names.length - MAX_NAMES_SHOWN + 1, "...");
      const related = links.map(({ importer, line }) => ({ path: importer, line }));
      report(node, { cycle: [...names, module.name].join(" -> ") }, { related });
    }

    /** The graph comes from a scan of the text, which the parsed statement must confirm. */
    function loads(path: string): boolean {
      const source = node.kind === "ImportFrom" && project.resolveImport(module, node.module, node.level);
      return node.names.some(({ name }) => {
        const target = source ? project.imports.targetOf(source, name) : project.resolveImport(module, name, 0);
        return target === project.module(path);
      });
    }
  }),
});
