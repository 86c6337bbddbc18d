import type { Alias, FunctionDef, Parameter } from "../../../syntax/ast.js";
import { allOfKind } from "../../../syntax/navigate.js";
import { argumentOf } from "../../../syntax/shapes.js";
import type { Inference } from "../../inference.js";
import { importedValues, valuesOfModule } from "../../names/modules.js";
import { onlyString } from "../../values/value-sets.js";
import { UNKNOWN } from "../../values/values.js";
import { decorationTable, FORWARDING, OPAQUE, TRANSPARENT } from "../decorations.js";
import type { Library, Supply } from "../library.js";
import { findDecorator } from "../public-names.js";
import { fileNameOf, importsPackage, isAtModuleLevel } from "../written.js";
import { FIXTURE, fixtureDecorator, isTest, isTestFile, requestsOf } from "./fixtures.js";
import { parametrizeMistakes } from "./parametrize.js";

const MODULE_SETTINGS = /^(?:pytestmark|pytest_plugins|collect_ignore(?:_glob)?)$/;
const SET_UP = /^setup(?:_method|_class)?$/;
const STEP = /^pytest_bdd\.(?:given|when|then|step|scenario)$/;

export const pytest: Library = {
  modules: ["pytest", "pytest_asyncio", "pytest_trio", "pytest_cases"],
  call(inference, callee, { call, positional }) {
    if (callee !== "pytest.importorskip") return undefined;
    const name = onlyString(positional[0]?.values());
    const module = call && name ? inference.resolver.resolveImport(inference.moduleOf(call), name, 0) : undefined;
    // A test asks for a module this way because it differs from one machine to the next.
    return module?.kind === "opaque" ? valuesOfModule(module) : UNKNOWN;
  },
  neverReturns: (callee) => /^pytest\.(?:fail|skip|exit|xfail)$/.test(callee),
  decoration: decorationTable(
    [/^pytest\.mark\./, FORWARDING],
    [/^pytest\.hook(?:impl|spec)$/, TRANSPARENT],
    [FIXTURE, OPAQUE],
  ),
  keepsClass: (decorator) => decorator.startsWith("pytest.mark."),
  mistakesInFunction: parametrizeMistakes,
  supplyOf,
  waivesTest: (decorator, call) =>
    decorator === "pytest.mark.skip" ||
    (decorator === "pytest.mark.xfail" && !(call && argumentOf(call, 0, "condition"))),
  requiresName: (_inference, name, place) => MODULE_SETTINGS.test(name) && isAtModuleLevel(place),
  usesImport,
  setsUpInstance: (inference, method) =>
    fixtureDecorator(inference, method) !== undefined || (SET_UP.test(method.name) && isTestFile(inference, method)),
};

function takesFixtures(inference: Inference, fn: FunctionDef): boolean {
  return isTest(inference, fn) || Boolean(fixtureDecorator(inference, fn) ?? findDecorator(inference, fn, STEP));
}

function supplyOf(inference: Inference, parameter: Parameter, fn: FunctionDef): Supply | undefined {
  if (takesFixtures(inference, fn)) return requestsOf(fn).includes(parameter) ? "by-name" : undefined;
  const isHook = fn.name.startsWith("pytest_") && isTestFile(inference, fn);
  return isHook || findDecorator(inference, fn, /^pytest\.hook(?:impl|spec)$/) ? "by-name" : undefined;
}

/** Importing a fixture or a hook makes it available to the file, or to all the tests below a `conftest.py`. */
function usesImport(inference: Inference, alias: Alias, name: string): boolean {
  if (alias.parent.kind !== "ImportFrom" || !isAtModuleLevel(alias) || !isTestFile(inference, alias)) return false;
  const isConftest = fileNameOf(inference, alias) === "conftest.py";
  if (MODULE_SETTINGS.test(name) || (isConftest && name.startsWith("pytest_"))) return true;
  const values = importedValues(inference, alias);
  const definitions = values.flatMap((it) =>
    it.kind === "function" && it.node?.kind === "FunctionDef" ? [it.node] : [],
  );
  if (definitions.length > 0) return definitions.some((fn) => fixtureDecorator(inference, fn));
  if (!isConftest && !importsPackage(inference, alias, "pytest")) return false;
  return (
    values.every(({ kind }) => kind === "external" || kind === "unknown") &&
    allOfKind(alias.root, "FunctionDef").some(
      (fn) => requestsOf(fn).some((parameter) => parameter.name === name) && takesFixtures(inference, fn),
    )
  );
}
