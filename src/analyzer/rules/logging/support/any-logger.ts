// Loggers beyond those that Pylint infers: declared ones, adapters, and whatever the file itself uses as one.
import type { ClassValue } from "../../../inference/values/values.js";
import { remember } from "../../../project/memo.js";
import type { Call, Expression, Module } from "../../../syntax/ast.js";
import { allOfKind, descendants } from "../../../syntax/navigate.js";
import { dottedName, isString } from "../../../syntax/shapes.js";
import { parsePercentFormat } from "../../support/percent-format.js";
import { type Context, LEVELS } from "./log-calls.js";

const FORMATTING_HOOKS = new Set(["_log", "makeRecord", "handle", "log", ...LEVELS]);
const STANDARD_KEYWORDS = ["exc_info", "extra", "stack_info", "stacklevel"];

/** The class of the logger, when the receiver surely is a `Logger` or a `LoggerAdapter`. */
export function loggerClassOf(receiver: Expression, { model }: Context): ClassValue | undefined {
  const value = model.representative(model.valuesOf(receiver));
  const cls = value?.kind === "instance" ? value.cls : undefined;
  return cls && (model.isSubclass(cls, "logging.Logger") || model.isSubclass(cls, "logging.LoggerAdapter"))
    ? cls
    : undefined;
}

/** A class that steps in between the call and the record, and does not pass `*args` on, may read the template in its own way. */
export function formatsItself(logger: ClassValue, { model }: Context): boolean {
  const isAdapter = model.isSubclass(logger, "logging.LoggerAdapter");
  return model.hierarchyOf(logger).mro.some(({ node }) =>
    node?.body.some((method) => {
      if (
        method.kind !== "FunctionDef" ||
        !FORMATTING_HOOKS.has(method.name) ||
        (isAdapter && method.name === "handle")
      )
        return false;
      const formats = descendants(method, "Attribute").some(({ attr }) => attr === "format");
      return formats || descendants(method, "Starred").length === 0;
    }),
  );
}

const provenLoggers = new WeakMap<Module, ReadonlySet<string>>();

/** Whether the file also has a call such as `log.info("Saved %s", path)` on that object, and none with `{}` fields. */
export function isUsedAsLogger(receiver: Expression, { keywords, root }: Call): boolean {
  // Structured loggers take their values by keyword.
  if (!keywords.every(({ name }) => name !== undefined && STANDARD_KEYWORDS.includes(name))) return false;
  const proven = remember(provenLoggers, root, () => {
    const withPercent = new Set<string>();
    const withBraces = new Set<string>();
    for (const { func, args } of allOfKind(root, "Call")) {
      const [message] = args;
      if (func.kind !== "Attribute" || args.length < 2 || !LEVELS.includes(func.attr) || !isString(message)) continue;
      const name = dottedName(func.value) ?? "";
      const { valueCount, flaw } = parsePercentFormat(message.value);
      if (!flaw && valueCount === args.length - 1) withPercent.add(name);
      else if (message.value.includes("{}")) withBraces.add(name);
    }
    return new Set([...withPercent].filter((name) => name !== "" && !withBraces.has(name)));
  });
  return proven.has(dottedName(receiver) ?? "");
}
