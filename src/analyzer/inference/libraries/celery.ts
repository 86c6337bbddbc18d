import { decorationTable, PROPERTY, REPLACING, TRANSPARENT } from "./decorations.js";
import type { Library } from "./library.js";
import { findDecorator, isPassedTo } from "./public-names.js";
import { fileNameOf, isAtModuleLevel, isConstant, keywordOf } from "./written.js";

const TASK = /^celery\.(?:shared_task|(?:.*Celery\(\)|current_app)\.task)$/;
const SIGNAL = /^celery\.(?:signals\.\w+|.*\(\)\.on_\w+)\.connect$/;

export const celery: Library = {
  modules: ["celery"],
  decoration: decorationTable([TASK, REPLACING], [SIGNAL, TRANSPARENT], [/\.cached_property$/, PROPERTY]),
  supplyOf(inference, parameter, fn) {
    if (findDecorator(inference, fn, SIGNAL) || isPassedTo(inference, fn, SIGNAL)) return "by-name";
    const isBound = isConstant(keywordOf(findDecorator(inference, fn, TASK)?.call, "bind"), true);
    return isBound && parameter === fn.parameters[0] ? "by-position" : undefined;
  },
  // Settings are in lower case: `broker_url = "..."`.
  requiresName: (inference, _name, place) =>
    isAtModuleLevel(place) && fileNameOf(inference, place) === "celeryconfig.py",
};
