// Tests and fixtures, and the fixtures that a test can request.

import type { SourceModule } from "../../../project/module.js";
import type { FunctionDef, Module, Node, Parameter } from "../../../syntax/ast.js";
import { allOfKind, frameOf } from "../../../syntax/navigate.js";
import { isString } from "../../../syntax/shapes.js";
import { assignedExpression } from "../../flow/origins.js";
import { isNamedAsTests } from "../../flow/tests.js";
import { type Inference, interned } from "../../inference.js";
import { type Decorator, derivesFrom, findDecorator, lineageOf } from "../public-names.js";
import { classAround, importsPackage, keywordOf, ownParameters, stringsIn } from "../written.js";

export const FIXTURE = /^(?:pytest|pytest_asyncio|pytest_trio|pytest_cases)\.(?:yield_|trio_)?fixture$/;
const UNITTEST_CASE = /^(?:unittest|django\.test|rest_framework\.test)\..*TestCase$/;

/** `python_files` may choose other names, but such a file usually imports pytest. */
export function isTestFile(inference: Inference, node: Node): boolean {
  return isNamedAsTests(inference, node) || importsPackage(inference, node, "pytest");
}

export function fixtureDecorator(inference: Inference, fn: FunctionDef): Decorator | undefined {
  return findDecorator(inference, fn, FIXTURE);
}

/** The methods of a `unittest.TestCase` are left out, since pytest passes them nothing. */
export function isTest(inference: Inference, fn: FunctionDef): boolean {
  if (!fn.name.startsWith("test") || frameOf(fn).kind === "FunctionDef" || !isTestFile(inference, fn)) return false;
  return !derivesFrom(inference, classAround(fn), UNITTEST_CASE);
}

/** pytest fills the named parameters that have no default. */
export function requestsOf(fn: FunctionDef): Parameter[] {
  return ownParameters(fn).filter(
    (parameter) => !parameter.default && (parameter.mode === "positional" || parameter.mode === "keyword-only"),
  );
}

function fixtureName(inference: Inference, fn: FunctionDef): string | undefined {
  const decorator = fixtureDecorator(inference, fn);
  const name = keywordOf(decorator?.call, "name");
  return decorator && (isString(name) ? name.value : fn.name);
}

/** The names that the file's fixtures have or request. */
const namesInFile = interned((inference, tree: Module): ReadonlySet<string> => {
  const names = allOfKind(tree, "FunctionDef").flatMap((fn) => {
    const name = fixtureName(inference, fn);
    return name === undefined ? [] : [name, ...requestsOf(fn).map((parameter) => parameter.name)];
  });
  return new Set(names);
});

/** Each `conftest.py` from the file's folder upwards, and the project's modules that `pytest_plugins` lists in them. */
function pluginsOf(inference: Inference, module: SourceModule): SourceModule[] {
  const { resolver } = inference;
  const levels = module.path.split("/").map((_, index) => resolver.resolveImport(module, "conftest", index + 1));
  const found = new Set([module, ...levels.filter((it) => it.kind === "source")]);
  for (const plugin of found) {
    const binding = plugin.file.scopes.module.variables.get("pytest_plugins")?.bindings.at(-1);
    const listed = binding && assignedExpression(binding);
    for (const { value } of isString(listed) ? [listed] : (stringsIn(listed) ?? [])) {
      const named = resolver.resolveImport(plugin, value, 0);
      if (named.kind === "source") found.add(named);
    }
  }
  return [...found];
}

/** Whether a fixture that the test can see has this name, or requests it. Installed plugins are not searched. */
export function isNamedByFixtures(inference: Inference, test: FunctionDef, name: string): boolean {
  const plugins = pluginsOf(inference, inference.moduleOf(test));
  const imported = plugins.flatMap((plugin) =>
    allOfKind(plugin.file.tree, "ImportFrom").map((it) =>
      inference.resolver.resolveImport(plugin, it.module, it.level),
    ),
  );
  const cls = classAround(test);
  const trees = [
    ...[...plugins, ...imported].flatMap((module) => (module.kind === "source" ? [module.file.tree] : [])),
    ...(cls ? lineageOf(inference, cls).classes.map(({ root }) => root) : []),
  ];
  return trees.some((tree) => namesInFile(inference, tree).has(name));
}
