// Sorts a module's imports into the sections of PEP 8.
import { remember } from "../../../project/memo.js";
import { isStandardModule } from "../../../stdlib/module-names.js";
import { frameOf } from "../../../syntax/navigate.js";
import type { ProjectContext } from "../../define-rule.js";
import { type ImportStatement, importsOf, levelOf, modulesOf, spelled, topPackageOf } from "./statements.js";

export const SECTIONS = ["standard", "third-party", "first-party", "local"] as const;
export type Section = (typeof SECTIONS)[number];

export interface SectionedImport {
  readonly node: ImportStatement;
  /** As written, with its leading dots. */
  readonly name: string;
  /** "" for every relative import. */
  readonly topPackage: string;
  readonly section: Section;
}

type Context = Pick<ProjectContext<never>, "project" | "module" | "options">;

const sectioned = new WeakMap<Context, SectionedImport[]>();

/** The imports that run in the module's own scope, one for each module named. */
export function sectionedImports(context: Context): readonly SectionedImport[] {
  return remember(sectioned, context, () =>
    importsOf(context.module.file.tree)
      .filter((node) => frameOf(node).kind === "Module")
      .flatMap((node) =>
        modulesOf(node).map((name) => {
          const topPackage = levelOf(node) > 0 ? "" : topPackageOf(name);
          return { node, name: spelled(node, name), topPackage, section: sectionOf(topPackage, context) };
        }),
      ),
  );
}

function sectionOf(name: string, context: Context): Section {
  const { options } = context;
  if (name === "") return "local";
  if (options["known-first-party"].includes(name)) return "first-party";
  if (options["known-third-party"].includes(name)) return "third-party";
  if (options["known-standard-library"].includes(name) || name === "test") return "standard";
  if (isStandardModule(name) && name !== "__main__") return "standard";
  return context.project.isFirstParty(context.module.path, name) ? "first-party" : "third-party";
}
