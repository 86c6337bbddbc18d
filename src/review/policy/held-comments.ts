import type { Policy } from "./policy.js";

export interface PullRequestTraits {
  readonly isDraft: boolean;
  /** A login, such as `dependabot[bot]`. */
  readonly author: string;
  readonly labels: readonly string[];
}

/** Whether the policy's `hold-comments` keeps line comments off a pull request. Its check is not affected. */
export function holdsComments({ holdComments }: Policy, { isDraft, author, labels }: PullRequestTraits): boolean {
  const plain = (name: string) => name.toLowerCase().replace(/^@|\[bot\]$/g, "");
  return (
    (holdComments.drafts && isDraft) ||
    holdComments.authors.some((held) => plain(held) === plain(author)) ||
    holdComments.labels.some((held) => labels.some((label) => label.toLowerCase() === held.toLowerCase()))
  );
}
