import { claimOf } from "../../inference/values/values.js";
import { defineRule } from "../define-rule.js";
import { capitalized, describeValue } from "../support/describe-value.js";
import { proofExtras } from "../support/evidence.js";
import { isIgnoredMember } from "./support/ignored-members.js";

export default defineRule({
  id: "E1101",
  name: "no-member",
  reach: "project",
  rationale: "Reading an attribute that the object does not have raises `AttributeError`.",
  message: ({ owner, name }: { owner: string; name: string }) => `${capitalized(owner)} has no attribute \`${name}\``,
  visit: {
    Attribute(node, context) {
      if (node.ctx === "store" && node.parent.kind !== "AugAssign") return;
      const { model, options } = context;
      const missing = model.missingMember(node, {
        ignoresUnknown: !options["ignore-on-opaque-inference"],
        ignoresNone: options["ignore-none"],
      });
      if (!missing || missing.owners.some((owner) => isIgnoredMember(owner, node, context))) return;
      for (const [description, owner] of new Map(missing.owners.map((it) => [describeValue(model, it), it]))) {
        const similar = options["missing-member-hint"]
          ? model.similarMembers(owner, node.attr, options["missing-member-hint-distance"])
          : [];
        const choices = similar.slice(0, options["missing-member-max-choices"]).map((name) => `\`${name}\``);
        const hint = choices.length > 0 ? `did you mean ${choices.join(" or ")}?` : undefined;
        const home =
          owner.kind === "module" && owner.module.kind === "source"
            ? owner.module.file.tree
            : model.classBehind(owner)?.node;
        context.report(
          node,
          { owner: description, name: node.attr },
          { ...proofExtras(missing.proof, claimOf(owner), home, context), hint },
        );
      }
    },
  },
});
