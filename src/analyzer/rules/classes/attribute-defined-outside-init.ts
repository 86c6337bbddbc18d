import type { ClassValue } from "../../inference/values/values.js";
import { hasUnlistedMember } from "../../stdlib/unlisted-members.js";
import type { ClassDef } from "../../syntax/ast.js";
import { descendants, frameOf } from "../../syntax/navigate.js";
import { defineRule } from "../define-rule.js";
import { ancestorClasses } from "../support/inheritance.js";
import { isMixin } from "../support/protocol-use.js";
import type { Context } from "./support/context.js";
import { isAccessor } from "./support/decorations.js";
import { instanceStores, type Store } from "./support/instance-stores.js";
import { closedSlotsOf } from "./support/slots.js";

function isInSetter(store: Store): boolean {
  const frame = frameOf(store);
  return frame.kind === "FunctionDef" && isAccessor(frame, "setter");
}

function definesIn(methods: ReadonlySet<string>, cls: ClassValue, name: string, { model }: Context): boolean {
  const stores = cls.node && instanceStores(model, cls.node).get(name);
  const isSetUp = (store: Store) => {
    const frame = frameOf(store);
    if (frame.kind !== "FunctionDef" || !cls.node) return false;
    return methods.has(frame.name) || model.context.libraries.setsUpInstance(frame, cls.node);
  };
  return stores?.some(isSetUp) ?? false;
}

/** The names of the methods that the class's defining methods, inherited ones too, call directly. */
function setUpHelpers(node: ClassDef, { model, options }: Context): Set<string> {
  const { mro } = model.hierarchyOf(model.classOf(node));
  const calls = options["defining-attr-methods"].flatMap((name) =>
    mro
      .flatMap((cls) => (cls.node && model.ownMember(cls, name)?.bindings) ?? [])
      .flatMap((binding) => descendants(binding.node, "Call")),
  );
  return new Set(
    calls.flatMap(({ func }) =>
      model
        .infer(func)
        .slice(0, 1)
        .flatMap((it) => (it.kind === "method" ? [it.fn.name] : [])),
    ),
  );
}

export default defineRule({
  id: "W0201",
  name: "attribute-defined-outside-init",
  reach: "project",
  rationale: "An attribute that first appears in some later method is missing until that method happens to run.",
  message: (args: { name: string }) => `\`${args.name}\` is first set outside \`__init__\`: give it a value there`,
  visit: {
    ClassDef(node, context) {
      const { model } = context;
      const cls = model.classOf(node);
      if (isMixin(cls, "attribute-defined-outside-init", context)) return;
      const { mro } = model.hierarchyOf(cls);
      const defining = new Set(context.options["defining-attr-methods"]);
      let setUp: ReadonlySet<string> | undefined;
      for (const [name, stores] of instanceStores(model, node)) {
        if (name === "__dict__" || definesIn(defining, cls, name, context) || stores.some(isInSetter)) continue;
        // Without a slot, the value is not stored on the instance at all.
        if (model.findMember(cls, name) || closedSlotsOf(model, cls)?.includes(name) === false) continue;
        if (model.context.libraries.mayInherit(node, name) || !model.metaclassOf(cls)) continue;
        if (mro.some(({ qualifiedName }) => hasUnlistedMember(qualifiedName, name))) continue;
        setUp ??= new Set([...defining, ...setUpHelpers(node, context)]);
        const methods = setUp;
        if ([cls, ...ancestorClasses(model, node)].some((ancestor) => definesIn(methods, ancestor, name, context)))
          continue;
        for (const store of stores) if (store.parent.kind !== "AugAssign") context.report(store, { name });
      }
    },
  },
});
