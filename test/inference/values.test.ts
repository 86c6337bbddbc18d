import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { parseFixture } from "../../scripts/docs/fixtures.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { expressionStatements, modelOf, show } from "./support.js";

const folder = new URL("../../fixtures/inference/", import.meta.url);

beforeAll(loadParser);

// Each `expression  # => values` line of a fixture states what the model must say of the expression.
// `Order()` is an instance that code was seen to make, and `Order` one that is only declared.
describe.each(readdirSync(folder))("%s", (name) => {
  const cases = parseFixture("", readFileSync(new URL(name, folder), "utf8"));
  test.each(cases.map((entry) => [entry.title, entry.files]))("%s", (_title, files) => {
    const { project, model } = modelOf(Object.fromEntries(files.map(({ path, text }) => [path, text])));
    const stated = files.flatMap(({ path }) =>
      expressionStatements(project, path).flatMap((statement) => {
        const [code, expected] = statement.root.source.lineText(statement.line).trim().split("  # => ");
        return expected ? [{ code, expected, actual: show(model.valuesOf(statement.value)) }] : [];
      }),
    );
    expect(stated).not.toEqual([]);
    expect(stated.map(({ code, actual }) => `${code}: ${actual}`)).toEqual(
      stated.map(({ code, expected }) => `${code}: ${expected}`),
    );
  });
});
