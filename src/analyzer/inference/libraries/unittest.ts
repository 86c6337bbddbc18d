// `unittest`, `unittest.mock` and its backport `mock`.

import type { FunctionDef, Parameter } from "../../syntax/ast.js";
import { argumentOf, isPositional } from "../../syntax/shapes.js";
import type { Inference } from "../inference.js";
import { decorationTable, FORWARDING, OPAQUE } from "./decorations.js";
import type { Library, Supply } from "./library.js";
import { type Decorator, decoratorsOf, derivesFrom } from "./public-names.js";
import { classAround, isAtModuleLevel, ownParameters } from "./written.js";

const PATCH = /^(?:unittest\.mock|mock|mock\.mock)\.patch(?:\.(object|dict|multiple))?$/;
const SKIP = /^unittest\.(?:case\.)?(?:skip|skipIf|skipUnless|expectedFailure)$/;
const TEST_CASE = /\.\w*TestCase$/;

export const unittest: Library = {
  modules: ["unittest", "mock"],
  decoration: decorationTable([SKIP, FORWARDING], [/\.patch\.dict$/, FORWARDING], [PATCH, OPAQUE]),
  keepsClass: (decorator) => SKIP.test(decorator) || /^(?:unittest\.)?mock\./.test(decorator),
  supplyOf,
  waivesTest: (decorator) => /^unittest\.(?:case\.)?(?:skip|expectedFailure)$/.test(decorator),
  requiresName: (inference, name, place) =>
    isAtModuleLevel(place)
      ? /^(?:setUp|tearDown)Module$/.test(name)
      : /^(?:setUp|tearDown)(?:Class|TestData)?$|^maxDiff$/.test(name) &&
        derivesFrom(inference, classAround(place), TEST_CASE),
};

/** `@patch("a.b")` passes its mock, and `@patch("a.b", replacement)` passes nothing. */
function passesMock({ name, call }: Decorator): boolean {
  const match = PATCH.exec(name);
  if (!match || !call || match[1] === "dict" || match[1] === "multiple") return false;
  return argumentOf(call, match[1] === "object" ? 2 : 1, "new") === undefined;
}

function supplyOf(inference: Inference, parameter: Parameter, fn: FunctionDef): Supply | undefined {
  const cls = fn.name.startsWith("test") ? classAround(fn) : undefined;
  const decorators = [...decoratorsOf(inference, fn), ...(cls ? decoratorsOf(inference, cls) : [])];
  const isPatchedByName = ({ name, call }: Decorator) =>
    PATCH.exec(name)?.[1] === "multiple" &&
    call?.keywords.some((it) => it.name === parameter.name || parameter.mode === "**");
  if (decorators.some(isPatchedByName)) return "by-name";
  const mocks = decorators.filter(passesMock).length;
  // The mocks follow the caller's own arguments.
  const positional = ownParameters(fn).filter((it) => isPositional(it) || it.mode === "*");
  const isMock = fn.name.startsWith("test") ? positional.slice(0, mocks) : positional.slice(-mocks);
  return mocks > 0 && isMock.includes(parameter) ? "by-position" : undefined;
}
