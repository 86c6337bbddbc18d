import type { DiffEntry } from "../git.js";
import { type Anchor, BOT, changedFiles, type PullRequest, pullJson } from "../model.js";
import { type Call, found, page, Refusal, type Routes } from "./route.js";

interface NewReview {
  readonly commit_id?: string;
  readonly event?: string;
  readonly body?: string;
  readonly comments?: (Anchor & { readonly body: string })[];
}

const MAX_BODY_LENGTH = 65_536;

export const pullRoutes: Routes = {
  "pulls/get": { needs: "pull_requests:read", answer: (call) => ({ body: pullJson(call.repository, pullOf(call)) }) },

  "pulls/list": {
    needs: "pull_requests:read",
    answer({ repository, url }) {
      const open = repository.pulls.filter(({ state }) => state === "open");
      const newestFirst = open.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
      return page(
        url,
        newestFirst.map((pull) => pullJson(repository, pull)),
      );
    },
  },

  "pulls/list-files": {
    needs: "pull_requests:read",
    answer: async (call) => page(call.url, await filesOf(call, pullOf(call).headSha)),
  },

  "pulls/list-reviews": { needs: "pull_requests:read", answer: (call) => page(call.url, pullOf(call).reviews) },

  "pulls/list-review-comments": {
    needs: "pull_requests:read",
    answer: (call) => page(call.url, pullOf(call).comments),
  },

  "pulls/create-review": {
    needs: "pull_requests:write",
    async answer(call) {
      const pull = pullOf(call);
      const { commit_id = pull.headSha, event, body = "", comments = [] } = call.json<NewReview>();
      if (!event) throw new Refusal(422, "Without an event, the review would stay pending");
      if (!body) throw new Refusal(422, "A review needs a body");
      for (const text of [{ body }, ...comments]) checkLength(text.body);
      const files = await filesOf(call, commit_id);
      if (!comments.every((comment) => isInDiff(comment, files))) throw new Refusal(422, "Line could not be resolved");

      const review = { id: call.github.nextId(), user: BOT, commit_id, body };
      pull.reviews.push(review);
      pull.comments.push(
        ...comments.map((comment) => ({ ...comment, id: call.github.nextId(), user: BOT, commit_id })),
      );
      return { body: review };
    },
  },

  "pulls/update-review-comment": {
    needs: "pull_requests:write",
    answer({ repository, params, json }) {
      const comments = repository.pulls.flatMap((pull) => pull.comments);
      const comment = found(comments.find(({ id }) => String(id) === params.comment_id));
      if (comment.user !== BOT) throw new Refusal(403, "That is somebody else's comment", true);
      comment.body = checkLength(json<{ body: string }>().body);
      return { body: comment };
    },
  },
};

function pullOf({ repository, params }: Call): PullRequest {
  return found(repository.pulls.find(({ number }) => String(number) === params.pull_number));
}

async function filesOf(call: Call, headSha: string): Promise<DiffEntry[]> {
  const { git, branches } = call.repository;
  const { limits } = call.github;
  const base = found(branches.get(pullOf(call).baseBranch));
  return (await changedFiles(git, base, headSha, limits)).slice(0, limits.pullFiles);
}

function checkLength(body: string): string {
  if (body.length > MAX_BODY_LENGTH)
    throw new Refusal(422, `Body is too long (maximum is ${MAX_BODY_LENGTH} characters)`);
  return body;
}

/** By the hunks' headers, so that it shares no code with what the App checks its anchors by. */
function isInDiff(
  { path, line, side = "RIGHT", start_line, start_side }: Anchor,
  files: readonly DiffEntry[],
): boolean {
  if (line === undefined || (start_line !== undefined && (start_line >= line || start_side !== side))) return false;
  const patch = files.find(({ filename }) => filename === path)?.patch ?? "";
  return [...patch.matchAll(/(?:^|\n)@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/g)].some((header) => {
    const [first, count = "1"] = side === "LEFT" ? header.slice(1, 3) : header.slice(3, 5);
    return Number(first) <= (start_line ?? line) && line < Number(first) + Number(count);
  });
}
