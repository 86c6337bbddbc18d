import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { audit } from "../../scripts/load/audit.js";
import { writeMarker } from "../../src/annotations/marker.js";
import { packageRoot } from "../../src/assets.js";

function demo(...args) {
  const options = { cwd: packageRoot, env: { ...process.env, NO_COLOR: "1" } };
  return promisify(execFile)(process.execPath, ["--import=tsx", "scripts/demo.ts", ...args], options);
}

it("the demo shows a caller broken in an untouched file, a suggestion, an import cycle and a bad upgrade", async () => {
  const { stdout } = await demo();
  expect(stdout).toContain('Check run "hunklint": failure');
  expect(stdout).toContain("shop/invoice.py:10 failure: no-value-for-parameter");
  expect(stdout).toMatch(/```suggestion\n +raise ValueError\("We do not ship there"\)/);
  expect(stdout).toContain("shop/pricing.py:3 notice: cyclic-import");
  expect(stdout).not.toContain("unused-import");
  const upgrade = stdout.slice(stdout.lastIndexOf("== Pull request =="));
  expect(upgrade).toContain('Check run "hunklint": failure');
  expect(upgrade).toMatch(
    /Review comments: 1 ==.*requirements.txt:1\n.*webkit `3.0.0` removes `url_quote`, used in 2 places/s,
  );
});

it("the demo names a path that is no repository", async () => {
  await expect(demo("absent", "main", "topic")).rejects.toMatchObject({
    code: 2,
    stderr: "absent is not a git repository\n",
  });
});

it("the load script's audit sees every kind of harm", () => {
  const annotation = { annotation_level: "failure", start_line: 3 };
  const runs = [
    { conclusion: null, annotations: Array(1_001).fill(annotation) },
    { conclusion: "success", annotations: [] },
  ];
  const comment = { body: writeMarker({ state: "open", fingerprints: ["a"] }) };
  const pull = { comments: [comment, comment], reviews: [{ commit_id: "old" }, { commit_id: "old" }] };
  const repository = { runsOn: (head) => (head === "old" ? runs : []) };
  const harms = audit([{ repository, heads: ["old", "new"], errors: [2, 2], pull }]);
  expect(Object.keys(harms).filter((harm) => harms[harm] === 0)).toEqual([]);
});
