import { remember } from "../analyzer/project/memo.js";
import type { ReviewedFinding, Suggestion } from "../review/verdict.js";
import { type CommentContext, causeComment, findingComment, MAX_FINDINGS_PER_COMMENT } from "./comment-body.js";
import { Patch, type PullRequestFile, type Side } from "./patch.js";
import { sharedCauseOf } from "./shared-cause.js";

/** As the Reviews API takes it. */
export interface LineComment {
  readonly path: string;
  readonly line: number;
  readonly side: Side;
  readonly start_line?: number;
  readonly start_side?: Side;
  readonly body: string;
}

type Anchor = Omit<LineComment, "body">;

/** A comment to be: on a finding's own line, or on the changed line that caused several. */
export interface Draft {
  readonly anchor: Anchor;
  readonly findings: ReviewedFinding[];
  readonly body: () => string;
}

/** Finds each finding a place in GitHub's own patch, since one bad anchor would lose the whole review. */
export class Drafter {
  readonly #files = new Map<string, PullRequestFile>();
  readonly #formerNames = new Map<string, PullRequestFile>();
  readonly #patches = new Map<PullRequestFile, Patch>();

  constructor(
    files: readonly PullRequestFile[],
    private readonly context: CommentContext,
  ) {
    for (const file of files) {
      this.#files.set(file.filename, file);
      if (file.previous_filename !== undefined) this.#formerNames.set(file.previous_filename, file);
    }
  }

  /** In the order of their first findings. One cause gets one draft. */
  draftsFor(findings: readonly ReviewedFinding[]): Draft[] {
    const groups = new Map<string | ReviewedFinding, ReviewedFinding[]>();
    for (const finding of findings.filter(({ deservesComment }) => deservesComment)) {
      remember(
        groups,
        finding.pin ? JSON.stringify(finding.cause) : (sharedCauseOf(finding) ?? finding),
        (): ReviewedFinding[] => [],
      ).push(finding);
    }
    const drafts = new Set<Draft>();
    const byChangedLine = new Map<string, Draft>();
    for (const group of groups.values()) {
      const isOnPin = group.some((finding) => finding.pin && this.#causeAnchor(finding));
      const onOwnLine = isOnPin ? undefined : this.#onOwnLine(group);
      if (onOwnLine) drafts.add(onOwnLine);
      else {
        const anchor = group.map((finding) => this.#causeAnchor(finding)).find(Boolean);
        if (!anchor) continue;
        const draft = remember(byChangedLine, JSON.stringify(anchor), () => this.#onCause(anchor));
        draft.findings.push(...group.slice(0, MAX_FINDINGS_PER_COMMENT - draft.findings.length));
        drafts.add(draft);
      }
    }
    return [...drafts];
  }

  #onOwnLine(group: readonly ReviewedFinding[]): Draft | undefined {
    for (const finding of group) {
      const { path, line, suggestion } = finding;
      const patch = finding.isOnTarget ? undefined : this.#patchOf(this.#files.get(path));
      const draft = (anchor: Anchor, shown?: Suggestion): Draft => {
        const others = group.filter((other) => other !== finding).slice(0, MAX_FINDINGS_PER_COMMENT - 1);
        const body = () => findingComment({ finding, others, suggestion: shown }, this.context);
        return { anchor, findings: [finding, ...others], body };
      };
      if (suggestion && patch?.showsInOneHunk(suggestion.startLine, suggestion.before)) {
        const { startLine, endLine } = suggestion;
        const range = startLine < endLine ? { start_line: startLine, start_side: "RIGHT" as const } : {};
        return draft({ path, ...range, line: endLine, side: "RIGHT" }, suggestion);
      }
      if (patch?.has("RIGHT", line)) return draft({ path, line, side: "RIGHT" });
    }
    return undefined;
  }

  #onCause(anchor: Anchor): Draft {
    const findings: ReviewedFinding[] = [];
    return { anchor, findings, body: () => causeComment(findings, this.context) };
  }

  #causeAnchor({ cause }: ReviewedFinding): Anchor | undefined {
    if (!cause) return undefined;
    const { path, line } = cause;
    const side = cause.side === "head" ? "RIGHT" : "LEFT";
    const file = (side === "LEFT" ? this.#formerNames.get(path) : undefined) ?? this.#files.get(path);
    return file && this.#patchOf(file)?.has(side, line) ? { path: file.filename, line, side } : undefined;
  }

  #patchOf(file: PullRequestFile | undefined): Patch | undefined {
    return file && remember(this.#patches, file, () => new Patch(file.patch));
  }
}
