import type { ClassValue } from "../../../inference/values/values.js";
import type { Scopes } from "../../../scopes/scope.js";
import type { Attribute, Call, Expression } from "../../../syntax/ast.js";
import { hasUnpacking } from "../../../syntax/shapes.js";
import type { ProjectContext, Selector } from "../../define-rule.js";

export type Context = Pick<ProjectContext<never>, "model" | "options" | "scopes">;

export interface LogCall {
  readonly message: Expression;
  readonly values: readonly Expression[];
  /** Undefined for a function of a logging module. */
  readonly logger: ClassValue | undefined;
  readonly style: "old" | "new";
}

export const LEVELS = ["debug", "info", "warn", "warning", "error", "exception", "critical", "fatal"];
const METHODS = new Set([...LEVELS, "log"]);

export const LOG_CALLS: Selector<Context> = {
  kind: "Call",
  keyOf: ({ func }, { scopes }) => methodOf(func, scopes)?.attr,
  keys: [...METHODS],
};

/** A call that is written like one of a logger, on whatever object. */
export function logShapeOf(
  call: Call,
  scopes: Scopes,
): (Pick<LogCall, "message" | "values"> & { receiver: Expression }) | undefined {
  const method = call.args.length > 0 ? methodOf(call.func, scopes) : undefined;
  if (!method || !METHODS.has(method.attr) || hasUnpacking(call)) return undefined;
  const [message, ...values] = call.args.slice(method.attr === "log" ? 1 : 0);
  return message && { message, values, receiver: method.value };
}

/** A call on a logger that Pylint infers. `isWanted` looks at the message first, which spares most calls the inference. */
export function logCallOf(
  call: Call,
  context: Context,
  isWanted: (message: Expression) => boolean,
): LogCall | undefined {
  const { model, options, scopes } = context;
  const shape = logShapeOf(call, scopes);
  if (!shape || !isWanted(shape.message)) return undefined;
  const { message, values, receiver } = shape;
  const found = { message, values, style: options["logging-format-style"] };
  if (
    receiver.kind === "Name" &&
    model.qualifiedNamesOf(receiver).some((name) => options["logging-modules"].includes(name))
  ) {
    return { ...found, logger: undefined };
  }
  const bound = model.inferOne(call.func);
  const logger = bound?.kind === "method" && bound.receiver.kind === "instance" ? bound.receiver.cls : undefined;
  return logger && model.isSubclass(logger, "logging.Logger") ? { ...found, logger } : undefined;
}

/** `logger.info` itself, or what a variable was given in `info = logger.info`. */
function methodOf(func: Expression, scopes: Scopes): Attribute | undefined {
  if (func.kind !== "Name") return func.kind === "Attribute" ? func : undefined;
  const bindings = scopes.resolve(func)?.bindings;
  const statement = bindings?.length === 1 ? bindings[0]?.node.parent : undefined;
  return statement?.kind === "Assign" && statement.value.kind === "Attribute" ? statement.value : undefined;
}
