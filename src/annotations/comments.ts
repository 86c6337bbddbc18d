import type { ReviewedFinding, Verdict } from "../review/verdict.js";
import {
  causeComment,
  findingComment,
  fixedComment,
  MAX_FINDINGS_PER_COMMENT,
  reopenedComment,
} from "./comment-body.js";
import { gravestFirst } from "./gravity.js";
import { count, type ReviewLocation } from "./markdown.js";
import { readMarker } from "./marker.js";
import { Patch, type PullRequestFile, type Side } from "./patch.js";

/** A line comment that the App itself posted on this pull request, resolved or not. Nobody else's can be trusted. */
export interface EarlierComment {
  readonly id: number;
  readonly body: string;
}

/** As the Reviews API takes it. */
export interface LineComment {
  readonly path: string;
  readonly line: number;
  readonly side: Side;
  readonly start_line?: number;
  readonly start_side?: Side;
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

/** A comment to be: on a finding's own line, or on the changed line that caused several. */
interface Draft {
  readonly anchor: Omit<LineComment, "body">;
  readonly findings: ReviewedFinding[];
  readonly body: () => string;
}

/** Planning again with the comments that a plan led to gives an empty plan, so a redelivery posts nothing. */
export function planComments(input: CommentInput): CommentPlan {
  return { review: newReview(input), edits: input.earlierComments.flatMap((comment) => editOf(comment, input)) };
}

function newReview({ verdict, files, earlierComments, location }: CommentInput): CommentPlan["review"] {
  const said = new Set(earlierComments.flatMap(({ body }) => readMarker(body)?.fingerprints ?? []));
  const deserving = gravestFirst(verdict.findings).filter((finding) => finding.deservesComment || finding.suggestion);
  const drafter = new Drafter(files, location);
  const saidDrafter = new Drafter(files, location);
  for (const finding of deserving) (said.has(finding.fingerprint) ? saidDrafter : drafter).add(finding);

  // The limit counts comments that still stand. Otherwise every push would bring the next batch of the same findings.
  // What blocks is worth a comment even then.
  const room = verdict.maxComments - saidDrafter.drafts.length;
  const mayExceed = saidDrafter.drafts.filter(isBlocking).length;
  const chosen = drafter.drafts.filter(
    (draft, index) => index < (isBlocking(draft) ? verdict.maxComments - mayExceed : room),
  );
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

/** Finds each finding a place in GitHub's own patch, since one bad anchor would lose the whole review. */
class Drafter {
  readonly drafts: Draft[] = [];
  readonly #files = new Map<string, PullRequestFile>();
  readonly #formerNames = new Map<string, PullRequestFile>();
  readonly #patches = new Map<PullRequestFile, Patch>();
  readonly #byCause = new Map<string, Draft>();

  constructor(
    files: readonly PullRequestFile[],
    private readonly location: ReviewLocation,
  ) {
    for (const file of files) {
      this.#files.set(file.filename, file);
      if (file.previous_filename !== undefined) this.#formerNames.set(file.previous_filename, file);
    }
  }

  add(finding: ReviewedFinding): void {
    const { path, line, suggestion } = finding;
    const patch = this.#patchOf(this.#files.get(path));
    if (suggestion && patch?.showsInOneHunk(suggestion.startLine, suggestion.before)) {
      const { startLine, endLine } = suggestion;
      const range = startLine < endLine ? { start_line: startLine, start_side: "RIGHT" as const } : {};
      const anchor = { path, ...range, line: endLine, side: "RIGHT" as const };
      this.drafts.push({ anchor, findings: [finding], body: () => findingComment(finding, suggestion) });
    } else if (finding.deservesComment) {
      const anchor = { path, line, side: "RIGHT" as const };
      const body = () => findingComment(finding, undefined);
      if (patch?.has("RIGHT", line)) this.drafts.push({ anchor, findings: [finding], body });
      else this.#addToCause(finding);
    }
  }

  #addToCause(finding: ReviewedFinding): void {
    if (!finding.cause) return;
    const { path, line } = finding.cause;
    const side = finding.cause.side === "head" ? "RIGHT" : "LEFT";
    const file = (side === "LEFT" ? this.#formerNames.get(path) : undefined) ?? this.#files.get(path);
    if (!file || !this.#patchOf(file)?.has(side, line)) return;
    const key = `${side} ${line} ${file.filename}`;
    const shared = this.#byCause.get(key);
    if (shared && shared.findings.length < MAX_FINDINGS_PER_COMMENT) {
      shared.findings.push(finding);
      return;
    }
    const findings = [finding];
    const body = () => causeComment(findings, this.location);
    const draft: Draft = { anchor: { path: file.filename, line, side }, findings, body };
    this.#byCause.set(key, draft);
    this.drafts.push(draft);
  }

  #patchOf(file: PullRequestFile | undefined): Patch | undefined {
    if (file && !this.#patches.has(file)) this.#patches.set(file, new Patch(file.patch));
    return file && this.#patches.get(file);
  }
}

function reviewBody({ findings }: Verdict, commented: number): string {
  const introduced = findings.filter((finding) => finding.introduced);
  const blocking = introduced.filter(({ blocks }) => blocks).length;
  const gate =
    blocking === 0 ? "Nothing blocks" : `${count(blocking, "finding")} ${blocking === 1 ? "blocks" : "block"}`;
  const rest = introduced.length > commented ? " The `hunklint` check lists them all." : "";
  return `This change introduces ${count(introduced.length, "finding")}. ${gate} the merge.${rest}`;
}

function editOf({ id, body }: EarlierComment, { verdict, location }: CommentInput): EarlierComment[] {
  const marker = readMarker(body);
  if (!marker) return [];
  const { state, fingerprints } = marker;
  const standing = verdict.findings.some(({ fingerprint }) => fingerprints.includes(fingerprint));
  if (standing) return state === "fixed" ? [{ id, body: reopenedComment(body, fingerprints) }] : [];
  if (state === "fixed" || mayHideFindings(verdict)) return [];
  return [{ id, body: fixedComment(body, fingerprints, location.headSha) }];
}

/** A finding is not fixed just because a file no longer parses or a rule failed. */
function mayHideFindings({ findings, ruleFailures }: Verdict): boolean {
  return ruleFailures.length > 0 || findings.some(({ symbol, introduced }) => introduced && symbol === "syntax-error");
}
