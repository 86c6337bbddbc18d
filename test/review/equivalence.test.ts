import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { FileCache } from "../../src/analyzer/project/file-cache.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { DEFAULT_POLICY } from "../../src/review/policy/policy.js";
import { review } from "../../src/review/review.js";
import { GENERATED_CHANGES } from "../support/generated-changes.js";
import { spelt, wholeReview } from "./whole-review.js";

beforeAll(loadParser);

it.each(GENERATED_CHANGES)("reports what two whole-project runs would, filtered, in %s code", (_, changes) => {
  const cache = new FileCache();
  let breaksElsewhere = 0;
  const property = fc.property(changes, ({ base, head }) => {
    const { findings, ruleFailures } = review({
      base,
      head,
      policy: DEFAULT_POLICY,
      cache,
      skip: { fixedCount: true, fixes: true },
    });
    expect(ruleFailures).toEqual([]);
    expect(spelt(findings)).toEqual(spelt(wholeReview(base, head, cache)));
    if (findings.some(({ path }) => base.blobId(path) === head.blobId(path))) breaksElsewhere += 1;
  });
  fc.assert(property, { seed: 12, numRuns: 150 });
  expect(breaksElsewhere).toBeGreaterThan(40);
});
