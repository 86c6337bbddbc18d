import type { ReviewedFinding } from "../review/verdict.js";
import { causeComment, findingComment, MAX_FINDINGS_PER_COMMENT } from "./comment-body.js";
import type { ReviewLocation } from "./markdown.js";
import { Patch, type PullRequestFile, type Side } from "./patch.js";

/** As the Reviews API takes it. */
export interface LineComment {
  readonly path: string;
  readonly line: number;
  readonly side: Side;
  readonly start_line?: number;
  readonly start_side?: Side;
  readonly body: string;
}

/** A comment to be: on a finding's own line, or on the changed line that caused several. */
export interface Draft {
  readonly anchor: Omit<LineComment, "body">;
  readonly findings: ReviewedFinding[];
  readonly body: () => string;
}

/** Finds each finding a place in GitHub's own patch, since one bad anchor would lose the whole review. */
export class Drafter {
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
    if (!finding.deservesComment) return;
    const { path, line, suggestion } = finding;
    const patch = this.#patchOf(this.#files.get(path));
    if (suggestion && patch?.showsInOneHunk(suggestion.startLine, suggestion.before)) {
      const { startLine, endLine } = suggestion;
      const range = startLine < endLine ? { start_line: startLine, start_side: "RIGHT" as const } : {};
      const anchor = { path, ...range, line: endLine, side: "RIGHT" as const };
      this.drafts.push({ anchor, findings: [finding], body: () => findingComment(finding, suggestion) });
    } else {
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
