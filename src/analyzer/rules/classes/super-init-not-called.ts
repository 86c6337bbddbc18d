import type { Model } from "../../inference/model.js";
import type { ClassValue } from "../../inference/values/values.js";
import { bodyAfterDocstring } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { isOverloadStub, isProtocolClass } from "../support/abstract.js";
import { declaredFields } from "../support/instance-attributes.js";
import { functionsNamed } from "../support/selectors.js";
import { placesOf } from "./support/context.js";
import { initCallsOf } from "./support/init-calls.js";
import { isLeftToSubclasses, ownMethod } from "./support/methods.js";

function initOwnerOf(model: Model, cls: ClassValue): ClassValue | undefined {
  return model.findMember(cls, "__init__")?.owner;
}

function hasWorkingInit(model: Model, cls: ClassValue): boolean {
  if (!cls.node) return ownMethod(model, cls, "__init__")?.parameters !== undefined;
  const last = model.ownMember(cls, "__init__")?.bindings.at(-1);
  // One that a dataclass decorator writes sets the fields.
  if (!last) return model.fieldClassOf(cls)?.library === "dataclasses" && declaredFields(model, cls.node).length > 0;
  if (last?.kind !== "function" || isLeftToSubclasses(model, last.node)) return false;
  const [first] = bodyAfterDocstring(last.node);
  return first !== undefined && first.kind !== "Pass";
}

export default defineRule({
  id: "W0231",
  name: "super-init-not-called",
  reach: "project",
  rationale: "Without its `__init__`, a parent's attributes are missing and its methods fail later.",
  message: (args: { base: string }) => `\`${args.base}.__init__\` never runs: call \`super().__init__(...)\``,
  visit: {
    only: functionsNamed("__init__"),
    FunctionDef(node, context) {
      const { model } = context;
      const calls = initCallsOf(node, context);
      if (!calls || calls.callsSuper || isOverloadStub(model, node)) return;
      const bases = model.basesOf(model.classOf(calls.owner)).filter((base) => base !== undefined);
      const called = bases.filter((base) => calls.named.some(({ values }) => values.includes(base)));
      const settled = new Set(called.map((base) => initOwnerOf(model, base)));
      for (const base of bases) {
        const owner = initOwnerOf(model, base);
        if (!owner || settled.has(owner) || !hasWorkingInit(model, owner)) continue;
        if (base.node && isProtocolClass(model, base.node)) continue;
        settled.add(owner);
        const related = placesOf(context, model.ownMember(owner, "__init__")?.bindings.at(-1)?.node);
        context.report(node, { base: base.name }, { related });
      }
    },
  },
});
