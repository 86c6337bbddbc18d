import type { Model } from "../../inference/model.js";
import type { ClassValue } from "../../inference/values/values.js";
import { instanceOf } from "../../inference/values/values.js";
import { hasUnlistedMember } from "../../stdlib/unlisted-members.js";
import type { Attribute, FunctionDef } from "../../syntax/ast.js";
import { ancestorsOf, contains, descendants, frameOf, ownNodes } from "../../syntax/navigate.js";
import { finalName, isString } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import type { Context } from "./support/context.js";
import { givesFirstValue, hasInstanceAttribute, instanceStores, type Store } from "./support/instance-stores.js";

/** A catch-all handler, an earlier call or round of a loop, or a test such as `hasattr(self, "name")` can make the read safe. */
function mayBeGuarded(read: Attribute, store: Store, method: FunctionDef, model: Model): boolean {
  const isCaught = model.context.mayBeCaught(read, "AttributeError");
  const around = ancestorsOf(read).filter((outer) => contains(method, outer));
  return (
    isCaught ||
    around.some((outer) => outer.kind === "Try" && outer.handlers.some(({ type }) => !type)) ||
    around.some((outer) => (outer.kind === "For" || outer.kind === "While") && contains(outer, store)) ||
    (method.name !== "__init__" && around.some((outer) => outer.kind === "If" && !contains(outer.test, read))) ||
    descendants(method.root, "Constant").some(
      (it) => isString(it) && it.value === read.attr && it.parent.kind !== "Tuple",
    )
  );
}

const HOLDS_NO_STATE = /^(?:builtins|abc|typing|_collections_abc)$/;

/** Stubs leave out private attributes, and some public ones. */
function mayHide({ stub, qualifiedName }: ClassValue, name: string): boolean {
  if (!stub || stub.isNative || HOLDS_NO_STATE.test(stub.module)) return false;
  return hasUnlistedMember(qualifiedName, name) ?? true;
}

/** In `super().__init__(name=self.name)`, no base has had the chance to set anything. */
function precedesBaseInit(read: Attribute, method: FunctionDef): boolean {
  const calls =
    method.name === "__init__" ? ownNodes(method, "Call").filter(({ func }) => finalName(func) === "__init__") : [];
  return calls.length > 0 && calls.every((call) => read.index <= call.last);
}

function mayComeFromElsewhere(cls: ClassValue, name: string, isBeforeBases: boolean, context: Context): boolean {
  const { model, options } = context;
  const { mro, hasUnknownBase } = model.hierarchyOf(cls);
  if ((hasUnknownBase && !isBeforeBases) || options["mixin-class-rgx"].match(cls.name) || model.findMember(cls, name))
    return true;
  if (mro.slice(1).some((ancestor) => hasInstanceAttribute(model, ancestor, name) || mayHide(ancestor, name)))
    return true;
  // `__getattr__` serves a public interface; the class's own state is not expected from it.
  if (!name.startsWith("_") && model.findMember(cls, "__getattr__")) return true;
  const isSetByName = ({ node }: ClassValue) =>
    node !== undefined &&
    (descendants(node, "Attribute").some(({ attr }) => attr === "__dict__" || attr === "__setattr__") ||
      descendants(node, "Name").some(({ id }) => id === "setattr" || id === "vars"));
  if (mro.some(isSetByName) || model.metaclassOf(cls)?.stub === undefined) return true;
  return (
    context.model.subclassDefines(cls, name) ||
    context.model.mayBeAssignedElsewhere(instanceOf(cls), name, "on-anything")
  );
}

export default defineRule({
  id: "E0203",
  name: "access-member-before-definition",
  reach: "project",
  rationale: "Reading an attribute before its only assignment raises `AttributeError`.",
  message: (args: { name: string; line: number }) =>
    `\`${args.name}\` is read before it is first set, on line ${args.line}: set it earlier`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      const firstStores = new Map<string, Store>();
      const methods = new Set<FunctionDef>();
      for (const [name, all] of instanceStores(model, node)) {
        const [first, ...rest] = all.filter(givesFirstValue);
        const method = first && frameOf(first);
        if (!first || method?.kind !== "FunctionDef" || rest.some((store) => frameOf(store) !== method)) continue;
        firstStores.set(name, first);
        methods.add(method);
      }
      for (const method of methods) {
        for (const read of ownNodes(method, "Attribute")) {
          const store = firstStores.get(read.attr);
          if (!store || read.line >= store.line || !contains(method, store)) continue;
          if (read.ctx !== "load" && read.parent.kind !== "AugAssign") continue;
          if (model.methodOfReceiver(read.value) !== method || mayBeGuarded(read, store, method, model)) continue;
          if (mayComeFromElsewhere(model.classOf(node), read.attr, precedesBaseInit(read, method), context)) continue;
          context.report(read, { name: read.attr, line: store.line });
        }
      }
    },
  },
});
