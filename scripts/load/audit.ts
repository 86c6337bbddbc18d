import { readMarker } from "../../src/annotations/marker.js";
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
    "comments doubled": 0,
    "comments missing": 0,
    "pushes with a second review": 0,
  };
  for (const { repository, heads, errors, pull } of planned) {
    if (!repository.runsOn(heads.at(-1) ?? "").some(({ conclusion }) => conclusion))
      harms["pull requests without a verdict"]++;
    heads.forEach((head, push) => {
      const runs = repository.runsOn(head);
      const expected = errors[push] ?? 0;
      if (runs.length > 1) harms["commits with a second check"]++;
      for (const { conclusion, title, annotations } of runs) {
        const isRight = conclusion === (expected > 0 ? "failure" : "success") && title !== "Could not review";
        if (!conclusion) harms["checks left unfinished"]++;
        else if (!isRight) harms["wrong verdicts"]++;
        harms["annotations doubled"] += repeats(annotations.map((annotation) => JSON.stringify(annotation)));
        const blocking = annotations.filter(({ annotation_level }) => annotation_level === "failure");
        harms["annotations missing"] += Math.max(
          0,
          expected - new Set(blocking.map(({ start_line }) => start_line)).size,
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
