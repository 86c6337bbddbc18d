import { MAX_ANNOTATIONS } from "../../src/annotations/annotations.js";
import { readMarker } from "../../src/annotations/marker.js";
import { ANNOTATIONS_BEFORE_VERDICT } from "../../src/github/publish/publish-check.js";
import { DEFAULT_POLICY } from "../../src/review/policy/policy.js";
import type { Planned } from "./workload.js";

/** Counts each kind of harm, from what the stand-in holds alone. All must be zero. */
export function audit(planned: readonly Planned[]): Record<string, number> {
  const harms = {
    "pull requests without a verdict": 0,
    "checks left unfinished": 0,
    "commits with a second check": 0,
    "wrong verdicts": 0,
    "annotations doubled": 0,
    "annotations missing": 0,
    "annotations over the cap": 0,
    "comments doubled": 0,
    "comments missing": 0,
    "pushes with a second review": 0,
  };
  for (const { repository, heads, errors: introduced, isOverBudget, pull } of planned) {
    const errors = introduced.map((count) => (isOverBudget ? 0 : count));
    if (!repository.runsOn(heads.at(-1) ?? "").some(({ conclusion }) => conclusion))
      harms["pull requests without a verdict"]++;
    heads.forEach((head, push) => {
      const runs = repository.runsOn(head);
      const expected = errors[push] ?? 0;
      if (runs.length > 1) harms["commits with a second check"]++;
      for (const { conclusion, title, summary, annotations } of runs) {
        if (title === "Overtaken by a newer push" && head !== heads.at(-1)) continue;
        const isRight = isOverBudget
          ? conclusion === "failure" && summary?.includes("500 API requests")
          : conclusion === (expected > 0 ? "failure" : "success") && title !== "Could not review";
        harms["annotations over the cap"] += Math.max(0, annotations.length - MAX_ANNOTATIONS);
        if (!conclusion) harms["checks left unfinished"]++;
        else if (!isRight) harms["wrong verdicts"]++;
        harms["annotations doubled"] += repeats(annotations.map((annotation) => JSON.stringify(annotation)));
        const blocking = annotations.filter(({ annotation_level }) => annotation_level === "failure");
        // What would follow the verdict is not taken up again once a newer push is waiting.
        const owed = head === heads.at(-1) ? MAX_ANNOTATIONS : ANNOTATIONS_BEFORE_VERDICT;
        harms["annotations missing"] += Math.max(
          0,
          Math.min(expected, owed) - new Set(blocking.map(({ start_line }) => start_line)).size,
        );
      }
    });
    const commented = pull?.comments.flatMap(({ body }) => readMarker(body)?.fingerprints ?? []) ?? [];
    harms["comments doubled"] += repeats(commented);
    harms["comments missing"] += Math.max(
      0,
      Math.min(errors.at(-1) ?? 0, DEFAULT_POLICY.maxComments) - new Set(commented).size,
    );
    harms["pushes with a second review"] += repeats(pull?.reviews.map(({ commit_id }) => commit_id) ?? []);
  }
  return harms;
}

function repeats(items: readonly string[]): number {
  return items.length - new Set(items).size;
}
