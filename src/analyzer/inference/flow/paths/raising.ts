// Which statements a handler can be about. Nearly anything may raise in theory; these are what readers expect to.
import type { Call, ExceptHandler, Node } from "../../../syntax/ast.js";
import { textOf } from "../../../syntax/navigate.js";
import { finalName } from "../../../syntax/shapes.js";
import type { Inference } from "../../inference.js";
import { caughtBy } from "../handlers.js";
import { originsOf } from "../origins.js";

/** `evident`: the statement does the very thing that raises what the handler names. */
export type Risk = "evident" | "possible";

const QUIET_FUNCTION =
  /^(?:builtins\.(?:print|len|str|repr|bool|isinstance|hasattr|type|id|super|range|list|dict|set|tuple|object)|time\.\w+|logging\.\w+|os\.(?:getcwd|getenv|environ\.\w+)|copy\.copy|sys\._getframe|os\.path\.\w+|(?:io|collections|threading)\.[A-Za-z]+|datetime\.datetime\.(?:utc)?now)$/;
/** Of builtin containers and strings, and of loggers. */
const QUIET_METHOD = /^(?:append|add|extend|copy|lower|upper|[lr]?strip|split|startswith|endswith|debug|info|warning)$/;
const RAISED_BY_BUILTIN: Readonly<Record<string, RegExp>> = {
  "builtins.int": /^(?:Value|Type)Error$/,
  "builtins.float": /^(?:Value|Type)Error$/,
  "json.loads": /^ValueError$/,
  "json.load": /^ValueError$/,
  "builtins.next": /^StopIteration$/,
  "builtins.open": /^(?:OS|IO|Environment|FileNotFound|Permission)Error$/,
};

/** Without a handler, the question is whether `finally` may be entered from there. */
export function riskOf(inference: Inference, part: Node, handler: ExceptHandler | undefined): Risk | undefined {
  if (part.kind === "FunctionDef" || part.kind === "ClassDef") return undefined;
  const caught = handler ? caughtBy(inference, handler) : "everything";
  const names = (pattern: RegExp) => caught !== "everything" && caught.some((name) => pattern.test(name));
  const fallback = caught === "everything" ? "possible" : undefined;
  const riskIn = (node: Node): Risk | undefined => {
    switch (node.kind) {
      case "Import":
      case "ImportFrom":
        return names(/^(?:Import|ModuleNotFound)Error$/) ? "evident" : handler && fallback;
      case "Raise": {
        const cls = node.exc?.kind === "Call" ? node.exc.func : node.exc;
        return cls && handler?.type && textOf(handler.type).includes(textOf(cls)) ? "evident" : fallback;
      }
      case "Assert":
        return names(/^AssertionError$/) ? "evident" : undefined;
      case "Attribute":
        return node.ctx === "load" && names(/^AttributeError$/) ? "evident" : undefined;
      case "Subscript":
        if (node.ctx === "store" || node.slice.kind === "Slice") return undefined;
        return names(/^(?:Key|Index|Lookup)Error$/)
          ? "evident"
          : names(/^TypeError$/)
            ? "possible"
            : isPosition(node.slice)
              ? undefined
              : fallback;
      case "BinOp":
        if (node.op !== "/" && node.op !== "//") return undefined;
        return names(/^(?:ZeroDivision|Arithmetic)Error$/) ? "evident" : fallback;
      case "Await":
      case "Yield":
      case "YieldFrom":
        return "possible";
      case "Call": {
        if (node.parent.kind === "Raise") return undefined;
        const callee = libraryNameOf(inference, node);
        const raised = RAISED_BY_BUILTIN[callee];
        if (raised && names(raised)) return "evident";
        const isQuiet = callee
          ? QUIET_FUNCTION.test(callee)
          : node.func.kind === "Attribute" && QUIET_METHOD.test(finalName(node.func) ?? "");
        return isQuiet ? undefined : "possible";
      }
      default:
        return undefined;
    }
  };
  const evaluated = (part.kind === "AnnAssign" && part.value) || part;
  const risks = part.root.nodes.slice(evaluated.index, evaluated.last + 1).map(riskIn);
  return risks.includes("evident") ? "evident" : risks.find((risk) => risk !== undefined);
}

/** `pair[1]` */
function isPosition(index: Node): boolean {
  return index.kind === "Constant" && index.type === "int";
}

function libraryNameOf(inference: Inference, { func }: Call): string {
  const [origin] = originsOf(inference, func);
  return typeof origin === "string" ? origin : "";
}
