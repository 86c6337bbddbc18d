// Whether a value provably cannot be iterated, indexed, called or entered.
import type { ClassValue, KnownValue } from "../../inference/values/values.js";
import type { Expression } from "../../syntax/ast.js";
import { descendants, enclosing } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import type { ProjectFacts } from "../define-rule.js";
import { describeValue } from "./describe-value.js";
import { hasComputedStores, subclassDefines } from "./far-definitions.js";

export type Misuse = { readonly code: string; readonly what: string };

/** How the code and its value are named in a message. Long expressions are cut, so edits inside them keep the identity. */
export function misuseOf(node: Expression, value: KnownValue, { model }: Pick<ProjectFacts, "model">): Misuse {
  const code = node.root.source.slice(node).replace(/\s+/g, " ");
  return { code: code.length > 40 ? `${code.slice(0, 37)}...` : code, what: describeValue(model, value) };
}

/** The value of `node`, when its type surely has none of the special methods. */
export function valueLacking(
  node: Expression,
  methods: readonly string[],
  context: ProjectFacts,
): KnownValue | undefined {
  const { model } = context;
  const value = model.inferOne(node);
  if (!value || !methods.every((method) => model.supports(value, method) === false)) return undefined;
  if (model.context.isErrorExpected(node, "TypeError")) return undefined;
  const isStandIn = value.kind === "instance" || (value.kind === "constant" && node.kind !== "Constant");
  if (isStandIn && isInUnfinishedClass(node, context) && !(value.kind === "instance" && value.origin === "exact"))
    return undefined;
  if (value.kind !== "instance") return value;
  if (isProxy(value.cls, context) || hasComputedStores(value, context)) return undefined;
  return value.origin === "open" && methods.some((method) => subclassDefines(value.cls, method, context))
    ? undefined
    : value;
}

/** Pylint lets a class with `__getattr__` pass for anything, and some frameworks do patch such classes. An instance that sets its `__class__` can become anything. */
function isProxy(cls: ClassValue, { model }: ProjectFacts): boolean {
  const changesClass = ({ node }: ClassValue) => node !== undefined && model.receiverStores(node).has("__class__");
  return model.findMember(cls, "__getattr__") !== undefined || model.hierarchyOf(cls).mro.some(changesClass);
}

export function isMixin(cls: ClassValue, symbol: string, { options }: Pick<ProjectFacts, "options">): boolean {
  return (
    options["ignore-mixin-members"] &&
    options["ignored-checks-for-mixins"].includes(symbol) &&
    Boolean(options["mixin-class-rgx"].match(cls.name))
  );
}

/** Mixins, bases and abstract classes leave their subclasses to fill in what they use. */
function isInUnfinishedClass(node: Expression, { options }: ProjectFacts): boolean {
  const owner = enclosing(node, "ClassDef");
  if (!owner) return false;
  if (options["mixin-class-rgx"].match(owner.name) || /^(?:abstract|base)/i.test(owner.name)) return true;
  const isStub = descendants(owner, "Raise").some(
    ({ exc }) => exc && finalName(exc.kind === "Call" ? exc.func : exc) === "NotImplementedError",
  );
  return (
    isStub ||
    descendants(owner, "FunctionDef").some(({ decorators }) =>
      decorators.some((decorator) => finalName(decorator) === "abstractmethod"),
    )
  );
}
