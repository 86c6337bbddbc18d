// The other tests are only as strict as the stand-in.
import { afterAll, beforeAll, expect, it } from "vitest";
import { StandIn } from "../../scripts/stand-in/stand-in.js";

let github;
let token;
let head_sha;

beforeAll(async () => {
  github = await StandIn.start();
  await (await github.addRepository("rival", "shop")).commitTo("main", { "a.py": "" });
  const repository = await github.addRepository("acme", "shop");
  const lines = Array.from({ length: 30 }, (_, index) => `a = ${index}\n`);
  const base = await repository.commitTo("main", { "a.py": lines.join("") });
  head_sha = await repository.git.commit([base], { "a.py": lines.with(0, "b\n").with(29, "b\n").join("") });
  repository.open(head_sha);
  ({ token } = github.credentials.issueToken(repository.installation));
});
afterAll(() => github.stop());

async function call(path, body) {
  const options = {
    headers: { authorization: `token ${token}` },
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  };
  const { status } = await fetch(`${github.url}/api/v3${path}`, options);
  return [status, github.violations.splice(0).length];
}

const annotation = { path: "a.py", start_line: 1, end_line: 1, annotation_level: "notice", message: "m" };
const output = (fields) => ({ output: { title: "t", summary: "s", ...fields } });

it.each([
  ["50 annotations", output({ annotations: Array(50).fill(annotation) }), [201, 0]],
  ["51 annotations", output({ annotations: Array(51).fill(annotation) }), [422, 1]],
  ["a summary over 65,535 bytes", output({ summary: "é".repeat(40_000) }), [422, 1]],
  ["a conclusion that the description lacks", { conclusion: "passed" }, [422, 1]],
  ["a field that the description lacks", { externalId: "x" }, [422, 1]],
])("answers a check run with %s as GitHub would, or more strictly", async (_, fields, expected) => {
  expect(await call("/repos/acme/shop/check-runs", { name: "n", head_sha, ...fields })).toEqual(expected);
});

it.each([
  [{ start_line: 1, start_side: "RIGHT", line: 4 }, [200, 0]],
  [{ line: 5 }, [422, 1]],
  [{ start_line: 1, start_side: "RIGHT", line: 30 }, [422, 1]],
  [{ start_line: 1, start_side: "RIGHT", line: 1 }, [422, 1]],
])("takes a comment at %o only inside one hunk", async (anchor, expected) => {
  const comments = [{ path: "a.py", side: "RIGHT", body: "b", ...anchor }];
  expect(await call("/repos/acme/shop/pulls/1/reviews", { event: "COMMENT", body: "b", comments })).toEqual(expected);
});

it("keeps a token to its installation, and the App's routes to the App", async () => {
  expect(await call("/repos/acme/shop/git/trees/main")).toEqual([200, 0]);
  expect(await call("/repos/rival/shop/git/trees/main")).toEqual([404, 0]);
  expect(await call("/app/hook/deliveries")).toEqual([401, 0]);
  expect(await call("/repos/acme/shop/pulls?perPage=1")).toEqual([422, 1]);
});
