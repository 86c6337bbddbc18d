import { isShown, type ReviewedFinding, type Verdict } from "../review/verdict.js";
import { fixedComment, reopenedComment } from "./comment-body.js";
import { type Draft, Drafter, type LineComment } from "./drafter.js";
import { gravestFirst } from "./gravity.js";
import { count, type ReviewLocation } from "./markdown.js";
import { type Marker, readMarker } from "./marker.js";
import type { PullRequestFile } from "./patch.js";
import { recognise } from "./recognise.js";
import { sharedCauseOf } from "./shared-cause.js";

export type { LineComment } from "./drafter.js";

/** A line comment that the App itself posted on this pull request, resolved or not. Nobody else's can be trusted. */
export interface EarlierComment {
  readonly id: number;
  readonly body: string;
}

export interface CommentPlan {
  /** Undefined when there is nothing new to say. */
  readonly review: { readonly body: string; readonly comments: LineComment[] } | undefined;
  /** New bodies for earlier comments whose findings were fixed, or have come back. */
  readonly edits: readonly EarlierComment[];
}

export interface CommentInput {
  readonly verdict: Verdict;
  readonly files: readonly PullRequestFile[];
  readonly earlierComments: readonly EarlierComment[];
  readonly location: ReviewLocation;
}

/** Planning again with the comments that a plan led to gives an empty plan, so a redelivery posts nothing. */
export function planComments(input: CommentInput): CommentPlan {
  const { verdict, earlierComments, location } = input;
  const marked = earlierComments.flatMap((comment) => {
    const marker = readMarker(comment.body);
    return marker ? { ...comment, ...marker } : [];
  });
  const said = (wanted: Marker["state"]) =>
    marked.flatMap(({ state, fingerprints }) => (state === wanted ? fingerprints : []));
  const standing = recognise(said("open"), said("fixed"), verdict.findings);

  const edits = marked.flatMap(({ id, body, state, fingerprints }) => {
    const stands = fingerprints.some((fingerprint) => standing.has(fingerprint));
    if (state === "fixed") return stands ? { id, body: reopenedComment(body, fingerprints) } : [];
    return stands || mayHideFindings(verdict) ? [] : { id, body: fixedComment(body, fingerprints, location.headSha) };
  });
  return { review: newReview(input, new Set(standing.values())), edits };
}

function newReview(
  { verdict, files, location }: CommentInput,
  said: ReadonlySet<ReviewedFinding>,
): CommentPlan["review"] {
  const drafter = new Drafter(files, { location, allowsSuppressions: verdict.allowsSuppressions });
  // An eleventh use of a missing name is no news while the thread on the first ten stands.
  const saidCauses = new Set([...said].flatMap((finding) => sharedCauseOf(finding) ?? []));
  const isSaid = (finding: ReviewedFinding) => said.has(finding) || saidCauses.has(sharedCauseOf(finding) ?? "");
  const findings = gravestFirst(verdict.findings);
  const standing = drafter.draftsFor(findings.filter(isSaid));
  const fresh = drafter.draftsFor(findings.filter((finding) => !isSaid(finding)));

  // The limit counts the comments that still stand, or every push would bring the next batch of the same findings.
  // What blocks does not give way to what does not.
  const room = verdict.maxComments - standing.length;
  const roomForBlocking = verdict.maxComments - standing.filter(isBlocking).length;
  const chosen = fresh.filter((draft, index) => index < (isBlocking(draft) ? roomForBlocking : room));
  if (chosen.length === 0) return undefined;

  const commented = chosen.reduce((sum, { findings }) => sum + findings.length, 0);
  return {
    body: reviewBody(verdict, commented),
    comments: chosen.map(({ anchor, body }) => ({ ...anchor, body: body() })),
  };
}

function isBlocking(draft: Draft): boolean {
  return draft.findings.some(({ blocks }) => blocks);
}

function reviewBody({ findings }: Verdict, commented: number): string {
  const introduced = findings.filter((finding) => finding.introduced && isShown(finding));
  const blocking = introduced.filter(({ blocks }) => blocks).length;
  const gate =
    blocking === 0 ? "Nothing blocks" : `${count(blocking, "finding")} ${blocking === 1 ? "blocks" : "block"}`;
  const rest = introduced.length > commented ? " The `hunklint` check lists them all." : "";
  return `This change introduces ${count(introduced.length, "finding")}. ${gate} the merge.${rest}`;
}

/** A finding is not fixed just because a file no longer parses or a rule failed. */
function mayHideFindings({ findings, ruleFailures }: Verdict): boolean {
  return ruleFailures.length > 0 || findings.some(({ symbol, introduced }) => introduced && symbol === "syntax-error");
}
