// Flask, and Quart, which has the same interface.

import type { FunctionDef, Parameter } from "../../syntax/ast.js";
import { allOfKind } from "../../syntax/navigate.js";
import { argumentOf, isString } from "../../syntax/shapes.js";
import type { Inference } from "../inference.js";
import { decorationTable, FORWARDING, REPLACING, reachesFunction, TRANSPARENT } from "./decorations.js";
import type { Library, Mistake, Supply } from "./library.js";
import { type Decorator, decoratorsOf, findDecorator, isPassedTo } from "./public-names.js";
import { importsPackage, takesKeyword } from "./written.js";

const APP = String.raw`^(?:flask|quart)\.(?:\w+\.)?(?:Flask|Quart|Blueprint)\(\)\.`;
const ROUTE = new RegExp(`${APP}(?:route|get|post|put|patch|delete)$`);
const HOOK = new RegExp(
  `${APP}(?:(?:app_)?(?:errorhandler|url_value_preprocessor|url_defaults|context_processor|template_\\w+)|(?:before|after|teardown)_\\w+)$`,
);
const TAKES_HOOK = new RegExp(
  `${APP}(?:register_error_handler|(?:after|teardown)_\\w+)$|^flask\\.(?:signals\\.)?\\w+\\.connect$`,
);
const COMMAND = new RegExp(`${APP}cli\\.(?:command|group)$`);

export const flask: Library = {
  modules: ["flask", "quart", "werkzeug", "flask_login"],
  neverReturns: (callee) => /^(?:flask|quart|werkzeug\.exceptions)\.abort$/.test(callee),
  decoration: decorationTable(
    [ROUTE, TRANSPARENT],
    [HOOK, TRANSPARENT],
    [COMMAND, REPLACING],
    [/^flask_login\.(?:fresh_)?login_required$|^flask\.cli\.with_appcontext$/, FORWARDING],
  ),
  mistakesInFunction,
  supplyOf,
  isPublicMember: (inference, node) =>
    node.attr === "_get_current_object" && importsPackage(inference, node, "flask", "quart", "werkzeug"),
};

function supplyOf(inference: Inference, _parameter: Parameter, fn: FunctionDef): Supply | undefined {
  // The blueprint's prefix and `defaults` bring names too.
  if (findDecorator(inference, fn, ROUTE) || isPassedTo(inference, fn, /^(?:flask|quart)\..*\.add_url_rule$/))
    return "by-name";
  return findDecorator(inference, fn, HOOK) || isPassedTo(inference, fn, TAKES_HOOK) ? "by-position" : undefined;
}

/** `name` in `<name>`, `<int:name>` and `<any(a, b):name>`. */
const VARIABLE = /<(?:\w+(?:\([^)]*\))?:)?(\w+)>/g;

function mistakesInFunction(inference: Inference, fn: FunctionDef): Mistake[] {
  const mistakesOf = (route: Decorator): Mistake[] => {
    const rule = route.call && argumentOf(route.call, 0, "rule");
    if (!isString(rule) || !reachesFunction(inference, fn, route)) return [];
    return [...rule.value.matchAll(VARIABLE)]
      .flatMap(([, name]) => (name === undefined || takesKeyword(fn, name) ? [] : [name]))
      .filter((name) => !mayBeTakenOut(fn, name))
      .map((name) => ({ kind: "missing-parameter", at: rule, name, owner: fn.name, supplier: "The route" }));
  };
  return decoratorsOf(inference, fn)
    .filter(({ name }) => ROUTE.test(name))
    .flatMap(mistakesOf);
}

/** A `url_value_preprocessor` takes a value out by its name, as in `values.pop("lang")`, before the view is called. */
function mayBeTakenOut({ root }: FunctionDef, name: string): boolean {
  return allOfKind(root, "Call").some(
    ({ func, args: [key] }) => func.kind === "Attribute" && func.attr === "pop" && isString(key) && key.value === name,
  );
}
