import { buildFlow } from "../../src/analyzer/flow/build-flow.js";
import { buildScopes } from "../../src/analyzer/scopes/build-scopes.js";
import { parseFile } from "../../src/analyzer/syntax/parse.js";

export function modelOf(source: string) {
  const { tree, problem } = parseFile(Buffer.from(`${source}\n`));
  if (!tree) throw new Error(`line ${problem.line}: ${problem.message}`);
  const scopes = buildScopes(tree);
  return { tree, scopes, flow: buildFlow(tree, scopes) };
}
