import { type CommentPlan, type EarlierComment, planComments } from "../../annotations/comments.js";
import type { ReviewLocation } from "../../annotations/markdown.js";
import type { Verdict } from "../../review/verdict.js";
import { GitHubError, hasStatus, undefinedOn } from "../api/errors.js";
import type { RepositoryClient } from "../api/github-app.js";
import { writeOnce } from "../api/write-once.js";
import type { ChangedFile } from "../content/comparison.js";

export interface CommentTask {
  readonly number: number;
  readonly verdict: Verdict;
  readonly location: ReviewLocation;
  readonly botLogin: string;
  /** Of the head's files that a comment may go to, by path. */
  readonly blobIds: ReadonlyMap<string, string>;
  /** `stale`: the pull request no longer has the head and base that were reviewed. `held`: it takes no new comments. */
  readonly readState: () => Promise<"open" | "held" | "stale">;
}

type Review = NonNullable<CommentPlan["review"]>;

/** Plans from the comments that GitHub has, so a second call finishes what a first one began and repeats nothing. */
export async function publishComments(client: RepositoryClient, task: CommentTask): Promise<void> {
  const { verdict, location } = task;
  const hasNews = verdict.findings.some(({ deservesComment }) => deservesComment);
  const [earlierComments, files] = await Promise.all([
    ownComments(client, task),
    hasNews ? listFiles(client, task) : [],
  ]);
  const { review, edits } = planComments({ verdict, files, earlierComments, location });
  const isListingStale = files.some(({ filename, status, sha }) => {
    const id = status === "removed" ? undefined : task.blobIds.get(filename);
    return id !== undefined && sha !== null && id !== sha;
  });
  if (!review && edits.length === 0 && !isListingStale) return;

  // The listing is not tied to a commit, so a push may have changed it between two pages.
  const state = await task.readState();
  if (state === "stale") return;
  if (isListingStale) throw new GitHubError("GitHub's list of changed files lags behind the push.");
  if (review && state === "open") await postReview(client, task, review);
  for (const { id, body } of edits) {
    await client.octokit.rest.pulls
      .updateReviewComment({ ...client.repo, comment_id: id, body })
      .catch(undefinedOn(404));
  }
}

async function postReview(client: RepositoryClient, task: CommentTask, { body, comments }: Review): Promise<void> {
  const { octokit } = client;
  const pull = { ...client.repo, pull_number: task.number };
  const commit_id = task.location.headSha;
  const post = (review: Partial<Review>) =>
    octokit.rest.pulls.createReview({ ...pull, commit_id, event: "COMMENT", ...review });
  const bodies = new Set(comments.map((comment) => firstLine(comment.body)));
  const findComment = async () =>
    (await ownComments(client, task)).find((comment) => bodies.has(firstLine(comment.body)));
  const findReview = async () =>
    (await octokit.paginate(octokit.rest.pulls.listReviews, { ...pull, per_page: 100 })).find(
      (review) => review.user?.login === task.botLogin && review.commit_id === commit_id,
    );

  try {
    await writeOnce<unknown>(client, () => post({ body, comments }), findComment);
  } catch (error) {
    if (!hasStatus(error, 422)) throw error;
    // One anchor that GitHub does not accept fails them all, and it does not say which.
    if ((await task.readState()) !== "open" || (await findReview())) return;
    const alone = `${body}\n\nGitHub refused the line comments, so see the annotations of the \`hunklint\` check.`;
    await writeOnce<unknown>(client, () => post({ body: alone }), findReview).catch(undefinedOn(422));
  }
}

/** It holds the comment's marker. */
function firstLine(body: string): string {
  return body.split(/\r?\n/, 1).join("");
}

/** Anybody can write one of our markers, so only the App's own comments count. */
async function ownComments({ octokit, repo }: RepositoryClient, task: CommentTask): Promise<EarlierComment[]> {
  const query = { ...repo, pull_number: task.number, per_page: 100 };
  const comments = await octokit.paginate(octokit.rest.pulls.listReviewComments, query);
  return comments.filter(({ user }) => user?.login === task.botLogin).map(({ id, body }) => ({ id: Number(id), body }));
}

/** GitHub lists 3,000 files at most. Findings in the others are annotated, but cannot be commented on. */
function listFiles({ octokit, repo }: RepositoryClient, { number }: CommentTask): Promise<ChangedFile[]> {
  return octokit.paginate(octokit.rest.pulls.listFiles, { ...repo, pull_number: number, per_page: 100 });
}
