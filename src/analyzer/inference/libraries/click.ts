// Click, with the packages that publish its interface under their own name.

import type { Call, FunctionDef, Parameter } from "../../syntax/ast.js";
import { hasUnpacking, isPositional, isString } from "../../syntax/shapes.js";
import type { Inference } from "../inference.js";
import { outsideStores } from "../members/attribute-stores.js";
import { decorationTable, OPAQUE, REPLACING, TRANSPARENT } from "./decorations.js";
import type { Library, Mistake, Supply } from "./library.js";
import { type Decorator, decoratorsOf, findDecorator, isPassedTo } from "./public-names.js";
import { classAround, importsPackage, isConstant, keywordOf, takesKeyword } from "./written.js";

const CLICK = String.raw`^(?:click|rich_click|asyncclick)\.`;
const COMMAND = new RegExp(`${CLICK}(?:.*\\.)?(?:command|group)$`);
const PARAMETER = new RegExp(`${CLICK}(?:option|argument)$`);
const HIDDEN_OPTION = new RegExp(`${CLICK}(?:version|help|confirmation)_option$`);
const PASSES_OBJECT = new RegExp(`${CLICK}(?:pass_context|pass_obj|make_pass_decorator)$`);
const ANY_NAME = new RegExp(CLICK);

export const click: Library = {
  modules: ["click", "rich_click", "asyncclick"],
  decoration: decorationTable(
    [COMMAND, REPLACING],
    [PARAMETER, TRANSPARENT],
    [HIDDEN_OPTION, TRANSPARENT],
    [PASSES_OBJECT, OPAQUE],
  ),
  mistakesInFunction,
  supplyOf,
};

function supplyOf(inference: Inference, parameter: Parameter, fn: FunctionDef): Supply | undefined {
  if (isPassedTo(inference, fn, ANY_NAME, /^(?:callback|shell_complete)$/)) return "by-position";
  if (parameter === fn.parameters[0] && findDecorator(inference, fn, PASSES_OBJECT)) return "by-position";
  return findDecorator(inference, fn, ANY_NAME) ? "by-name" : undefined;
}

/** The keyword under which Click passes a value: `dry_run` for `"-n", "--dry-run"`. Undefined when we cannot tell. */
function keywordFor(call: Call, isOption: boolean): string | undefined {
  if (hasUnpacking(call) || keywordOf(call, "cls") || !call.args.every(isString)) return undefined;
  const written = call.args.map(({ value }) => value);
  const identifier = isOption ? written.find((name) => /^\w+$/.test(name)) : undefined;
  const flags = written.filter((name) => /^(?:-{1,2})?\w/.test(name));
  const flag = flags.length === written.length ? (flags.find((name) => name.startsWith("--")) ?? flags[0]) : undefined;
  return identifier ?? flag?.split("/", 1)[0]?.trim().replace(/^-+/, "").replaceAll("-", "_").toLowerCase();
}

function mistakesInFunction(inference: Inference, fn: FunctionDef): Mistake[] {
  const [command, ...below] = decoratorsOf(inference, fn);
  if (!command || !COMMAND.test(command.name) || classAround(fn) || keywordOf(command.call, "cls")) return [];
  // Any other decorator may add options, or take some for itself.
  const isKnown = ({ name }: Decorator) => [PARAMETER, HIDDEN_OPTION, PASSES_OBJECT].some((it) => it.test(name));
  if (!below.every(isKnown)) return [];
  const declared = below.filter(
    ({ name, call }) => PARAMETER.test(name) && !isConstant(keywordOf(call, "expose_value"), false),
  );
  const passed = declared.map(({ name, node, call }) => ({
    at: node,
    name: call && keywordFor(call, name.endsWith("option")),
  }));
  const owner = fn.name;
  const missing = passed.flatMap(({ at, name }): Mistake[] =>
    name === undefined || takesKeyword(fn, name)
      ? []
      : [{ kind: "missing-parameter", at, name, owner, supplier: "Click" }],
  );
  // A group of a class of its own may give its commands more options.
  const isComplete =
    /^\w+\.\w+$/.test(command.name) && !keywordOf(command.call, "params") && passed.every(({ name }) => name);
  if (missing.length > 0 || !isComplete) return missing;
  const unsupplied = fn.parameters
    .slice(below.filter(({ name }) => PASSES_OBJECT.test(name)).length)
    .filter(
      (it) =>
        (isPositional(it) || it.mode === "keyword-only") && !it.default && !passed.some(({ name }) => name === it.name),
    );
  if (unsupplied.length === 0 || wrapsCallbacks(inference)) return [];
  return unsupplied.map((at) => ({
    kind: "unsupplied-parameter",
    at,
    name: at.name,
    owner,
    supplier: "option or argument",
  }));
}

/** With `command.callback = inject(command.callback)`, the project supplies parameters itself. */
function wrapsCallbacks(inference: Inference): boolean {
  return inference.project.search.modulesWhere("callback", "stored").some((module) => {
    const { tree } = module.file;
    return importsPackage(inference, tree, ...click.modules) && outsideStores(inference, tree).has("callback");
  });
}
