// How the model's proofs become grades and evidence.

import type { Evidence, Grade, Place } from "../../finding.js";
import type { Proof } from "../../inference/members/missing-member.js";
import type { Claim } from "../../inference/values/values.js";
import type { Node } from "../../syntax/ast.js";
import type { Extras, ProjectFacts } from "../define-rule.js";
import { excerptOf } from "./excerpt.js";

export function placeOf(node: Node, { project }: Pick<ProjectFacts, "project">): Place {
  return { path: project.moduleOf(node.root).path, line: node.line };
}

export function gradeOf(proof: Proof): Grade {
  return proof === "doubtful" ? "likely" : "certain";
}

/** Where the type came from, unless that is plain to see. */
export function claimEvidence(claim: Claim | undefined, facts: Pick<ProjectFacts, "project">): Evidence[] {
  if (!claim || claim === "library") return [];
  const { parent } = claim;
  const type = excerptOf(claim);
  const name =
    parent.kind === "Parameter" || parent.kind === "FunctionDef"
      ? parent.name
      : parent.kind === "AnnAssign"
        ? excerptOf(parent.target)
        : undefined;
  const note =
    name === undefined
      ? `This tests for \`${type}\``
      : `\`${name}\` is declared ${parent.kind === "FunctionDef" ? "to return" : "as"} \`${type}\``;
  return [{ ...placeOf(claim, facts), note }];
}

/** `definition` is what the change has altered. */
export function proofExtras(
  proof: Proof,
  claim: Claim | undefined,
  definition: Node | undefined,
  facts: Pick<ProjectFacts, "project">,
): Extras {
  const place = definition && placeOf(definition, facts);
  const changed =
    proof === "changed" && place ? [{ ...place, note: "The same use worked before this definition changed" }] : [];
  return { grade: gradeOf(proof), evidence: [...claimEvidence(claim, facts), ...changed], related: place && [place] };
}
