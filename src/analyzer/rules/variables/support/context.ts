import type { ModuleContext, ProjectContext } from "../../define-rule.js";

/** A rule's context without `report`, so that rules with different arguments can share a helper. */
export type ModuleFacts = Omit<ModuleContext<never>, "report">;
export type ProjectFacts = Omit<ProjectContext<never>, "report">;

export type Named = {
  readonly name: string;
};
