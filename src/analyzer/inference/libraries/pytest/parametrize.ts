// What pytest refuses in a `parametrize` mark when it collects the test.

import type { Call, Expression, FunctionDef } from "../../../syntax/ast.js";
import { argumentOf, hasUnpacking, isString } from "../../../syntax/shapes.js";
import type { Inference } from "../../inference.js";
import { decorationBy } from "../index.js";
import type { Mistake } from "../library.js";
import { decoratorsOf, hasPublicName } from "../public-names.js";
import { keywordOf, stringsIn } from "../written.js";
import { isNamedByFixtures, isTest } from "./fixtures.js";

/** Plugins' fixtures that tests override without requesting them. pytest-factoryboy's have `__` in their names. */
const PLUGIN_FIXTURE = /__|^(?:anyio_backend|browser_\w+|django_\w+|event_loop\w*|celery_\w+)$/;

export function parametrizeMistakes(inference: Inference, fn: FunctionDef): Mistake[] {
  if (!isTest(inference, fn)) return [];
  const decorators = decoratorsOf(inference, fn);
  // A decorator that we do not know may give the test another signature.
  const isSignatureKnown = decorators.every(({ node }) => decorationBy(inference, node, fn));
  return decorators.flatMap(({ name, call }) => {
    const written = name === "pytest.mark.parametrize" && call ? argumentOf(call, 0, "argnames") : undefined;
    const names = isString(written) ? splitNames(written.value) : stringsIn(written)?.map(({ value }) => value);
    if (!call || !written || !names) return [];
    const missing =
      isSignatureKnown && !keywordOf(call, "indirect") ? names.filter((it) => !isUsed(inference, fn, it)) : [];
    // With one name in a string, each row is the value itself.
    const hasRows = names.length > 1 || !isString(written);
    return [
      ...missing.map(
        (it): Mistake => ({
          kind: "missing-parameter",
          at: written,
          name: it,
          owner: fn.name,
          supplier: "`parametrize`",
        }),
      ),
      ...(hasRows ? rowMistakes(inference, fn, call, names) : []),
    ];
  });
}

function splitNames(text: string): string[] {
  return text
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
}

/** A mark may also override a fixture that the test only uses through another. */
function isUsed(inference: Inference, test: FunctionDef, name: string): boolean {
  if (test.parameters.some((it) => it.name === name) || PLUGIN_FIXTURE.test(name)) return true;
  return isNamedByFixtures(inference, test, name);
}

function rowMistakes(inference: Inference, fn: FunctionDef, call: Call, names: readonly string[]): Mistake[] {
  const rows = argumentOf(call, 1, "argvalues");
  return (rows?.kind === "List" || rows?.kind === "Tuple" ? rows.elts : []).flatMap((row): Mistake[] => {
    const found = lengthOf(inference, row);
    if (found === undefined || found === names.length) return [];
    return [{ kind: "row-length", at: row, name: names.join(", "), owner: fn.name, expected: names.length, found }];
  });
}

function lengthOf(inference: Inference, row: Expression): number | undefined {
  if (row.kind === "Call")
    return hasPublicName(inference, row.func, /^pytest\.param$/) && !hasUnpacking(row) ? row.args.length : undefined;
  if (row.kind !== "Tuple" && row.kind !== "List") return undefined;
  return row.elts.some(({ kind }) => kind === "Starred") ? undefined : row.elts.length;
}
