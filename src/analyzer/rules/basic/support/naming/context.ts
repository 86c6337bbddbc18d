import type { Options } from "../../../../config/options.js";
import type { Model } from "../../../../inference/model.js";
import type { Project } from "../../../../project/project.js";
import type { Scopes } from "../../../../scopes/scope.js";
import type { NameJudge } from "./name-judge.js";

export interface NamingContext {
  readonly model: Model;
  readonly project: Project;
  readonly scopes: Scopes;
  readonly options: Options;
  readonly names: NameJudge;
}
