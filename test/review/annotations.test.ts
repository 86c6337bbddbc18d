import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, it } from "vitest";
import { annotationsOf } from "../../src/annotations/annotations.js";
import { planComments } from "../../src/annotations/comments.js";
import { checkOutputOf, failedCheckOutput } from "../../src/annotations/summary.js";
import type { ReviewedFinding, Verdict } from "../../src/review/verdict.js";

const location = { repositoryUrl: "https://git.example/o/r", baseSha: "a".repeat(40), headSha: "b".repeat(40) };
const PATCH =
  "@@ -1,3 +1,4 @@\n import a\n+import b\n-import c\n+import d\n x = 1\n@@ -20 +21,2 @@\n+y = 2\n+z = 3\n\\ No newline at end of file";
const files = [{ filename: "shop.py", previous_filename: "store.py", patch: PATCH }, { filename: "large.py" }];

function finding(line: number, more: Partial<ReviewedFinding> = {}) {
  const names = {
    id: "W0611",
    grade: "advice",
    symbol: "unused-import",
    message: "Remove `b`",
    rationale: "It slows the start.",
  };
  const standing = {
    introduced: true,
    blocks: false,
    deservesComment: true,
    isAnnotated: true,
    fingerprint: `k${line}-d`,
  };
  return { path: "shop.py", line, column: 0, ...names, ...standing, ...more } as ReviewedFinding;
}
const error = (line: number, more = {}) =>
  finding(line, { id: "E1101", symbol: "no-member", grade: "certain", blocks: true, ...more });

function verdict(findings: ReviewedFinding[], more: Partial<Verdict> = {}): Verdict {
  const notes = { addedPragmas: [], changedConfiguration: [], configurationNotes: [], skippedFiles: [] };
  const counts = { fixedCount: 2, fileCounts: { changed: 1, reached: 0 }, maxComments: 25, allowsSuppressions: true };
  const blocked = findings.some(({ blocks }) => blocks);
  return { blocked, findings, suppressed: [], ruleFailures: [], policyProblems: [], ...notes, ...counts, ...more };
}

/** A pull request that keeps its comments from push to push. */
function pullRequest() {
  const earlierComments = [];
  const push = (findings: ReviewedFinding[], more = {}) => {
    const plan = planComments({ verdict: verdict(findings, more), files, earlierComments, location });
    for (const { id, body } of plan.edits) earlierComments[id].body = body;
    for (const { body } of plan.review?.comments ?? []) earlierComments.push({ id: earlierComments.length, body });
    return plan;
  };
  return { push, comments: earlierComments };
}
const anchors = (plan) => plan.review?.comments.map(({ body: _, ...anchor }) => Object.values(anchor).join(" "));

describe("annotations", () => {
  it("are graded, and the gravest come first", () => {
    const findings = [
      finding(1, { id: "C0103", grade: "style" }),
      error(2, { blocks: false, introduced: false }),
      finding(3),
      error(4),
    ];
    const levels = annotationsOf(verdict(findings)).map((each) => `${each.start_line} ${each.annotation_level}`);
    expect(levels).toEqual(["4 failure", "3 warning", "1 notice", "2 notice"]);
  });

  it("stop at a thousand, and the summary says how many are left out", () => {
    const many = verdict([...Array.from({ length: 1200 }, (_, index) => finding(index + 1)), error(5000)]);
    expect(annotationsOf(many)).toHaveLength(1000);
    expect(annotationsOf(many)[0].start_line).toBe(5000);
    expect(checkOutputOf(many, location).summary).toContain("201 findings are left out");
  });

  it("stand on the cause of a finding whose line only the target branch has", () => {
    const cause = { path: "shop.py", line: 21, side: "head" };
    const [annotation] = annotationsOf(verdict([error(7, { path: "later.py", isOnTarget: true, cause })]));
    expect(annotation).toMatchObject({ path: "shop.py", start_line: 21 });
    expect(annotation.message).toContain("later.py:7 on the target branch");
  });
});

describe("comments", () => {
  it("sit only on lines of GitHub's patch, and say what, why and how to silence", () => {
    const plan = pullRequest().push([
      finding(2),
      finding(10),
      error(22),
      finding(23),
      finding(1, { path: "large.py" }),
    ]);
    expect(anchors(plan)).toEqual(["shop.py 22 RIGHT", "shop.py 2 RIGHT"]);
    expect(plan.review.comments[1].body).toMatch(/Remove `b`.*It slows the start.*# pylint: disable=unused-import/s);
  });

  it("are one thread for all uses of a missing name, also when a later push adds another", () => {
    const use = (line, name = "gone") => error(line, { symbol: "undefined-variable", subject: [name] });
    const { push } = pullRequest();
    const plan = push([use(10), use(2), use(3, "lost"), use(21)]);
    expect(anchors(plan)).toEqual(["shop.py 2 RIGHT", "shop.py 3 RIGHT"]);
    expect(plan.review.comments[0].body).toMatch(/2 more findings.*shop\.py#L10.*shop\.py#L21/s);
    expect(push([use(10), use(2), use(3, "lost"), use(21), use(22)])).toEqual({ review: undefined, edits: [] });
  });

  it("link to their evidence", () => {
    const evidence = [{ path: "cart.py", line: 9, note: "`find` returns `None` here" }];
    const [{ body }] = pullRequest().push([finding(2, { grade: "likely", evidence })]).review.comments;
    expect(body).toContain(`- \`find\` returns \`None\` here: [\`cart.py:9\`](${location.repositoryUrl}/blob/b`);
  });

  it("gather what one changed line broke, on that line", () => {
    const broken = (line, cause) => error(line, { path: "cart.py", subject: [`name${line}`], cause });
    const edited = { path: "shop.py", line: 21, side: "head" };
    const plan = pullRequest().push([
      broken(5, edited),
      broken(6, edited),
      broken(7, { path: "store.py", line: 2, side: "base" }),
    ]);
    expect(anchors(plan)).toEqual(["shop.py 21 RIGHT", "shop.py 2 LEFT"]);
    expect(plan.review.comments[0].body).toMatch(/breaks 2 places.*cart\.py#L5.*cart\.py#L6/s);
  });

  it("carry a suggestion only over lines that one hunk shows as they are", () => {
    const fixable = (line, startLine, before) =>
      finding(line, {
        suggestion: { startLine, endLine: startLine + before.length - 1, before, after: ['s = "```"'] },
      });
    const plan = pullRequest().push([
      fixable(2, 2, ["import b", "import d"]),
      fixable(4, 4, ["x = 1", ""]),
      fixable(21, 21, ["other"]),
    ]);
    expect(anchors(plan).filter((_, index) => plan.review.comments[index].body.includes("`suggestion"))).toEqual([
      "shop.py 2 RIGHT 3 RIGHT",
    ]);
    expect(plan.review.comments[0].body).toContain('````suggestion\ns = "```"\n````');
  });

  it("are made once, marked when fixed, and opened again when the finding returns", () => {
    const { push, comments } = pullRequest();
    push([finding(2)]);
    const [{ body }] = comments;
    expect(push([finding(3, { fingerprint: "k2-edited" })])).toEqual({ review: undefined, edits: [] });
    expect(push([]).edits[0].body).toMatch(/^<!-- hunklint:v1 fixed k2-d -->\n.*Fixed/);
    expect(push([]).edits).toEqual([]);
    expect(push([finding(2)])).toEqual({ review: undefined, edits: [{ id: 0, body }] });
  });

  it("tell which of two like findings was fixed", () => {
    const { push } = pullRequest();
    const [first, second] = [finding(2, { fingerprint: "k-1" }), finding(3, { fingerprint: "k-2" })];
    push([first, second]);
    expect(push([second]).edits.map(({ id }) => id)).toEqual([0]);
  });

  it("are not marked as fixed while a file does not parse", () => {
    const { push } = pullRequest();
    push([finding(2)]);
    expect(push([error(3, { symbol: "syntax-error" })]).edits).toEqual([]);
  });

  it("stay within the limit over many pushes, and still make room for what blocks", () => {
    const { push } = pullRequest();
    const warnings = [1, 2, 3].map((line) => finding(line));
    expect(anchors(push(warnings, { maxComments: 2 }))).toHaveLength(2);
    expect(push(warnings, { maxComments: 2 }).review).toBeUndefined();
    expect(anchors(push([...warnings, error(4)], { maxComments: 2 }))).toEqual(["shop.py 4 RIGHT"]);
  });
});

function verdictFullOf(text: string, copies: number): Verdict {
  const place = { path: text, line: 1 };
  const many = (make) => Array.from({ length: copies }, (_, n) => make(n));
  const cause = { path: "shop.py", line: 3, side: "head" };
  const findings = [
    error(2, { message: text }),
    ...many((n) => error(n + 100, { path: text, message: `The name \`${text}\` is wrong`, cause })),
    ...many((n) => finding(n + 100, { path: text, message: text, cycle: [`${n}${text}`, text] })),
  ];
  return verdict(findings, {
    addedPragmas: many(() => ({ ...place, text })),
    changedConfiguration: many(() => text),
    configurationNotes: many(() => ({ ...place, message: text })),
    skippedFiles: many(() => ({ path: text, reason: "skip-file" })),
    ruleFailures: many(() => ({ path: text, symbol: "no-member", reason: text })),
    policyProblems: many(() => ({ key: text, line: 1, message: text })),
  });
}

function markdownOf(full: Verdict, text: string): string[] {
  const { review } = planComments({ verdict: full, files, earlierComments: [], location });
  return [
    checkOutputOf(full, location).summary,
    failedCheckOutput(text).summary,
    ...review.comments.map(({ body }) => body),
  ];
}

describe("the summary", () => {
  it("leads with the verdict, and links what blocks", () => {
    const cycle = finding(3, { id: "R0401", cycle: ["shop.tax", "shop.cart"] });
    const { conclusion, title, summary } = checkOutputOf(verdict([error(2, { path: "a (b).py" }), cycle]), location);
    expect([conclusion, title]).toEqual(["failure", "1 blocking finding, 1 other"]);
    expect(summary).toContain(`(https://git.example/o/r/blob/${location.headSha}/a%20%28b%29.py#L2)`);
    expect(summary).toContain("| 2 | 2 | 0 |");
    expect(summary).toContain('m0["shop.tax"]\n  m1["shop.cart"]\n  m0 ==>|closes the cycle| m1\n  m1 --> m0');
    expect(summary).toContain("hunklint review --base aaaaaaaaaaaa --head bbbbbbbbbbbb");
    expect(checkOutputOf(verdict([]), location)).toMatchObject({ conclusion: "success", title: "No new findings" });
  });

  it("says once what many places have in common, and counts those that it leaves out", () => {
    const cause = { path: "shop.py", line: 21, side: "head" };
    const callers = Array.from({ length: 15 }, (_, index) => error(index + 1, { message: "Gone", cause }));
    const { summary } = checkOutputOf(verdict(callers), location);
    expect(summary.match(/Gone/g)).toHaveLength(1);
    expect(summary).toMatch(/after the change to .*#L21\)\)\n {2}- Also at .*#L2\), .*#L13\) and 2 more\n/);
  });

  it.each([3, 40, 3000])("stays under GitHub's limit with texts of %i wide characters", (length) => {
    const text = "𠮷".repeat(length);
    for (const markdown of markdownOf(verdictFullOf(text, 3000), text))
      expect(Buffer.byteLength(markdown)).toBeLessThan(65_535);
  });
});

describe("text from a repository", () => {
  const PIECES = [
    "`",
    "``",
    "```",
    "\n",
    "\r",
    " ",
    "\\",
    "|",
    "*",
    "_",
    "](",
    "[",
    '"]',
    "@team",
    "#12",
    "GH-12",
    "deadbee1",
    "www.evil.example",
    "https://evil.example",
    "![x](y)",
    "<img src=x>",
    "</details>",
    "&#64;",
    "```suggestion",
    "<!-- hunklint:v1 open k9-d -->",
    "$x$",
    ":tada:",
    "\u202e",
  ];

  it("never becomes a mention, link, image, tag, suggestion or marker", () => {
    const parser = new MarkdownIt({ html: true, linkify: true });
    const hostile = fc
      .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 8 })
      .map((pieces) => pieces.join(""));
    const property = fc.property(hostile, (text) => {
      for (const markdown of markdownOf(verdictFullOf(text, 1), text)) {
        expect(markdown.indexOf("<!--", 1)).toBe(-1);
        expect(markdown).not.toContain("\u202e");
        for (const token of parser.parse(markdown, {}).flatMap((block) => block.children ?? block)) {
          if (token.type === "text") expect(token.content).not.toMatch(/[@#$&\\]|GH-|deadbee|evil|:tada/);
          if (token.type === "link_open")
            expect(token.attrGet("href")).toMatch(/^https:\/\/git\.example\/o\/r\/blob\//);
          if (token.type === "fence") expect(token.info).toMatch(/^(sh|mermaid)$/);
          if (token.info === "mermaid")
            expect(token.content).toMatch(/^flowchart LR\n( {2}m\d+(\["[\w?.…-]*"\]| [-=]+>.*)\n)+$/);
          if (token.type.startsWith("html")) expect(token.content).toMatch(/^(<!-- hunklint|<\/?sub>|<\/?details>)/);
          expect(token.type).not.toMatch(/^(image|em_open)/);
        }
      }
    });
    fc.assert(property, { seed: 8, numRuns: 300 });
  });
});
