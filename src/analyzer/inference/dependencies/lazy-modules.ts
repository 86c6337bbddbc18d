// Libraries load names late, and keep old ones alive, in a module's `__getattr__`. Given the name, most such hooks are
// only comparisons and look-ups in tables, so following them shows whether they raise.
import { isInstalled } from "../../project/installed-modules.js";
import type { SourceModule } from "../../project/module.js";
import type { Binding } from "../../scopes/scope.js";
import type { Call, Compare, Expression, FunctionDef, Name, Statement, Try } from "../../syntax/ast.js";
import { allOfKind, descendants, frameOf, ownNodes } from "../../syntax/navigate.js";
import { finalName, isNamed, isNone, isString } from "../../syntax/shapes.js";
import { assignedExpression, originsOf } from "../flow/origins.js";
import type { Inference } from "../inference.js";

interface Closure {
  readonly fn: FunctionDef;
  readonly locals: Locals;
}

/** `null` is `None`, a set holds the keys of a table, and undefined is anything at all. */
type Known = string | boolean | null | ReadonlySet<string> | Closure | typeof RAISES | undefined;
type Locals = Map<string, Known>;
/** `passes`: it may reach its end, and cannot return. */
type Outcome = "raises" | "passes" | "may-return";

const RAISES = Symbol("raises");
/** The hook is asked only for a name that the module's namespace lacks. */
const OWN_NAMESPACE: ReadonlySet<string> = new Set();
const MAX_CALL_DEPTH = 4;
const READS_TABLE = /^(?:get|keys|items|values|list|tuple|set|frozenset|sorted|len)$/;

/** Whether a dependency's module has a `__getattr__` that surely raises for the name. */
export function hookRefuses(inference: Inference, module: SourceModule, name: string): boolean {
  if (!isInstalled(module)) return false;
  const [binding, another] = module.file.scopes.module.variables.get("__getattr__")?.bindings ?? [];
  const run = new HookRun(inference);
  const hook = binding && !another ? run.valueOfBinding(binding) : undefined;
  return isClosure(hook) && run.call(hook, [name], new Map()) === RAISES;
}

function isClosure(value: Known): value is Closure {
  return typeof value === "object" && value !== null && "fn" in value;
}

function truthOf(value: Known): boolean | undefined {
  return value === null ? false : typeof value === "boolean" ? value : undefined;
}

class HookRun {
  #depth = 0;
  /** It may have written to a table, or loaded the very name. */
  #hasActed = false;

  constructor(private readonly inference: Inference) {}

  valueOfBinding(binding: Binding): Known {
    if (binding.kind === "function")
      return binding.node.decorators.length === 0 ? { fn: binding.node, locals: new Map() } : undefined;
    const value = assignedExpression(binding);
    if (!value || frameOf(binding.node).kind !== "Module") return undefined;
    const known = this.#nested(() => this.#evaluate(value, new Map()));
    return known instanceof Set && mayChange(binding) ? undefined : known;
  }

  /** Gives `RAISES`, the function that a factory of hooks returns, or undefined. */
  call({ fn, locals: outer }: Closure, args: readonly Known[], keywords: Locals): Known {
    const locals = new Map(outer);
    for (const [index, { name, mode }] of fn.parameters.entries()) {
      locals.set(name, mode.startsWith("positional") && index < args.length ? args[index] : keywords.get(name));
    }
    const [result, another] = ownNodes(fn, "Return");
    const inner = ownNodes(fn, "FunctionDef").filter(({ name }) => isNamed(result?.value, name));
    return this.#nested(() => {
      if (this.#block(fn.body, locals) === "raises") return RAISES;
      return inner[0] && !inner[1] && !another && !inner[0].decorators[0] ? { fn: inner[0], locals } : undefined;
    });
  }

  #nested(evaluate: () => Known): Known {
    const known = this.#depth++ < MAX_CALL_DEPTH ? evaluate() : undefined;
    this.#depth--;
    return known;
  }

  #block(statements: readonly Statement[], locals: Locals): Outcome {
    for (const statement of statements) {
      const outcome = this.#statement(statement, locals);
      if (outcome !== "passes") return outcome;
    }
    return "passes";
  }

  #statement(node: Statement, locals: Locals): Outcome {
    const forget = () => {
      for (const { id, ctx } of descendants(node, "Name")) if (ctx !== "load") locals.set(id, undefined);
    };
    if (node.kind !== "If" && node.kind !== "Try" && node.kind !== "FunctionDef" && node.kind !== "Return") {
      this.#hasActed ||= descendants(node, "Subscript").some(({ ctx }) => ctx === "store");
    }
    switch (node.kind) {
      case "Raise":
        return "raises";
      case "Return":
        return node.value && this.#evaluate(node.value, locals) === RAISES ? "raises" : "may-return";
      case "Assign":
      case "AnnAssign": {
        const value = node.value && this.#evaluate(node.value, locals);
        const [target] = node.kind === "Assign" ? node.targets : [node.target];
        forget();
        if (target?.kind === "Name") locals.set(target.id, value);
        return value === RAISES ? "raises" : "passes";
      }
      case "If": {
        const truth = truthOf(this.#evaluate(node.test, locals));
        if (truth !== undefined) return this.#block(truth ? node.body : node.orelse, locals);
        const outcome = either([node.body, node.orelse].map((branch) => this.#block(branch, new Map(locals))));
        forget();
        return outcome;
      }
      case "Try":
        return this.#attempt(node, locals, forget);
      case "FunctionDef":
        return "passes";
      default:
        forget();
        this.#hasActed ||= descendants(node, "Call").some(({ func }) => finalName(func) !== "warn");
        return descendants(node, "Return").length > 0 ? "may-return" : "passes";
    }
  }

  #attempt({ body, orelse, handlers, finalbody }: Try, locals: Locals, forget: () => void): Outcome {
    const tried = this.#block([...body, ...orelse], new Map(locals));
    forget();
    const handled = handlers.map((handler) => this.#block(handler.body, new Map(locals)));
    return finalbody.length > 0 ? "may-return" : either([tried, ...handled]);
  }

  #evaluate(node: Expression, locals: Locals): Known {
    switch (node.kind) {
      case "Constant":
        return isString(node) ? node.value : isNone(node) ? null : undefined;
      case "Name": {
        const value = locals.get(node.id);
        if (value instanceof Set && this.#hasActed) return undefined;
        return locals.has(node.id) ? value : this.#global(node);
      }
      case "NamedExpr":
        return locals.set(node.target.id, this.#evaluate(node.value, locals)).get(node.target.id);
      case "JoinedStr": {
        const parts = node.values.map((part) => {
          if (part.kind === "Constant") return this.#evaluate(part, locals);
          return part.conversion || part.formatSpec ? undefined : this.#evaluate(part.value, locals);
        });
        return parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
      }
      case "Dict":
      case "Set":
      case "List":
      case "Tuple": {
        const keys = node.kind === "Dict" ? node.entries.map(({ key }) => key) : node.elts;
        // An empty table is there to be filled.
        return keys.length > 0 && keys.every(isString) ? new Set(keys.map(({ value }) => value)) : undefined;
      }
      case "DictComp": {
        const [{ target, iter } = {}, another] = node.generators;
        const items = iter && !another && !node.generators[0]?.ifs[0] ? this.#evaluate(iter, locals) : undefined;
        const { key } = node;
        if (!(items instanceof Set) || items === OWN_NAMESPACE || target?.kind !== "Name" || !key) return undefined;
        const keys = [...items].map((item) => this.#evaluate(key, new Map(locals).set(target.id, item)));
        return keys.every((each) => typeof each === "string") ? new Set(keys) : undefined;
      }
      case "UnaryOp": {
        const truth = node.op === "not" ? truthOf(this.#evaluate(node.operand, locals)) : undefined;
        return truth === undefined ? undefined : !truth;
      }
      case "BoolOp": {
        const truths = node.values.map((value) => truthOf(this.#evaluate(value, locals)));
        if (node.parent.kind !== "If") return undefined;
        const decisive = node.op === "or";
        return truths.includes(decisive) ? decisive : truths.includes(undefined) ? undefined : !decisive;
      }
      case "Compare":
        return this.#compare(node, locals);
      case "Subscript":
        return this.#lacks(node.value, node.slice, locals) ? RAISES : undefined;
      case "Attribute": {
        const { value, attr } = node;
        const isOwnEntry = value.kind === "Subscript" && finalName(value.value) === "modules";
        return isOwnEntry && attr === "__dict__" && !this.#hasActed ? OWN_NAMESPACE : this.#global(node);
      }
      case "Call":
        return this.#callAt(node, locals);
      default:
        return undefined;
    }
  }

  #global(node: Expression): Known {
    if (isNamed(node, "__name__")) return this.inference.moduleOf(node).name;
    const [origin, another] = originsOf(this.inference, node);
    return typeof origin === "object" && !another ? this.valueOfBinding(origin) : undefined;
  }

  #lacks(table: Expression, key: Expression, locals: Locals): boolean {
    const [keys, wanted] = [this.#evaluate(table, locals), this.#evaluate(key, locals)];
    return keys instanceof Set && keys !== OWN_NAMESPACE && typeof wanted === "string" && !keys.has(wanted);
  }

  #compare({ left, comparisons: [comparison, another] }: Compare, locals: Locals): Known {
    if (!comparison || another) return undefined;
    const { op, right } = comparison;
    const [a, b]: Known[] = [this.#evaluate(left, locals), this.#evaluate(right, locals)];
    if (op === "in" || op === "not in")
      return typeof a === "string" && b instanceof Set ? b.has(a) === (op === "in") : undefined;
    const isPlain = (value: Known) => value === null || typeof value === "string";
    if (!isPlain(a) || !isPlain(b) || !["==", "!=", "is", "is not"].includes(op)) return undefined;
    return (a === b) === (op === "==" || op === "is");
  }

  #callAt({ func, args, keywords }: Call, locals: Locals): Known {
    const values = args.map((argument) => this.#evaluate(argument, locals));
    const [first] = values;
    if (values.includes(RAISES)) return RAISES;
    if (isNamed(func, "globals")) return this.#hasActed ? undefined : OWN_NAMESPACE;
    if (isNamed(func, "frozenset")) return first instanceof Set ? first : undefined;
    if (func.kind === "Attribute") {
      const owner = this.#evaluate(func.value, locals);
      if (owner instanceof Set && func.attr === "keys") return owner;
      if (func.attr === "get" && args[0] && this.#lacks(func.value, args[0], locals)) return args[1] ? values[1] : null;
      if (typeof owner === "string" && typeof first === "string" && args.length === 1) {
        if (func.attr === "startswith") return owner.startsWith(first);
        if (func.attr === "endswith") return owner.endsWith(first);
      }
    }
    const callee = this.#evaluate(func, locals);
    if (!isClosure(callee) || args.some(({ kind }) => kind === "Starred")) {
      this.#hasActed ||= !READS_TABLE.test(finalName(func) ?? "");
      return undefined;
    }
    return this.call(
      callee,
      values,
      new Map(keywords.map(({ name = "", value }) => [name, this.#evaluate(value, locals)])),
    );
  }
}

function either(outcomes: readonly Outcome[]): Outcome {
  return outcomes.includes("may-return") ? "may-return" : outcomes.includes("passes") ? "passes" : "raises";
}

/** Whether its module does more with a table than look things up in it. */
function mayChange({ node, variable }: Binding): boolean {
  const isRead = ({ parent }: Name) =>
    ["Compare", "Starred", "Comprehension", "For", "Keyword"].includes(parent.kind) ||
    (parent.kind === "Subscript" && parent.ctx === "load") ||
    READS_TABLE.test(finalName(parent.kind === "Call" ? parent.func : parent) ?? "");
  return allOfKind(node.root, "Name").some((use) => use.id === variable.name && use !== node && !isRead(use));
}
