import { defineRule } from "../define-rule.js";
import { capitalized, describeValue } from "../support/describe-value.js";
import { ownersLacking } from "./support/missing-members.js";
import { similarMembers } from "./support/similar-names.js";

export default defineRule({
  id: "E1101",
  name: "no-member",
  reach: "project",
  rationale: "Reading an attribute that the object does not have raises `AttributeError`.",
  message: ({ owner, name }: { owner: string; name: string }) => `${capitalized(owner)} has no attribute \`${name}\``,
  visit: {
    Attribute(node, context) {
      if (node.ctx === "store" && node.parent.kind !== "AugAssign") return;
      const { model, project } = context;
      const lacking = ownersLacking(node, context);
      if (lacking.length === 0) return;
      const owners = new Map(lacking.map((owner) => [describeValue(model, owner), owner]));
      for (const [description, owner] of owners) {
        const similar = similarMembers(owner, node.attr, context).map((name) => `\`${name}\``);
        const hint = similar.length > 0 ? `did you mean ${similar.join(" or ")}?` : undefined;
        const cls = owner.kind === "class" ? owner : owner.kind === "super" ? owner.after : model.typeOf(owner);
        const home = owner.kind === "module" && owner.module.kind === "source" ? owner.module.file.tree : cls?.node;
        const related = home && [{ path: project.moduleOf(home.root).path, line: home.line }];
        context.report(node, { owner: description, name: node.attr }, { related, hint });
      }
    },
  },
});
