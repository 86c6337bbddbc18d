import type { FunctionDef } from "../../syntax/ast.js";
import { descendants } from "../../syntax/navigate.js";
import type { Inference } from "../inference.js";
import { UNKNOWN } from "../values/values.js";
import { decorationTable, TRANSPARENT } from "./decorations.js";
import type { Library } from "./library.js";
import { findDecorator, hasPublicName, isPassedTo } from "./public-names.js";
import { keywordOf } from "./written.js";

const COMMAND = /^typer\.(?:main\.)?Typer\(\)\.(?:command|callback)$/;
const MARKER = /^typer\.(?:Option|Argument)$/;

export const typer: Library = {
  modules: ["typer"],
  // `name: str = typer.Option(...)` stands for what the user types.
  call: (_inference, callee) => (MARKER.test(callee) ? UNKNOWN : undefined),
  decoration: decorationTable([COMMAND, TRANSPARENT]),
  supplyOf(inference, parameter, fn) {
    if (isPassedTo(inference, fn, MARKER)) return "by-position";
    if (!isCommand(inference, fn)) return undefined;
    // `--version` does its work in its callback.
    const hasCallback = descendants(parameter, "Call").some(
      (it) => keywordOf(it, "callback") && hasPublicName(inference, it.func, MARKER),
    );
    return hasCallback ? "by-name" : "on-request";
  },
  copiesDefaults: isCommand,
};

function isCommand(inference: Inference, fn: FunctionDef): boolean {
  return findDecorator(inference, fn, COMMAND) !== undefined || isPassedTo(inference, fn, /^typer\.run$/);
}
