import { ancestorsOf, frameOf, statementOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

export default defineRule({
  id: "E3701",
  name: "invalid-field-call",
  reach: "project",
  rationale: "Outside a dataclass field, `field()` leaves a `Field` object where a value was meant.",
  message: () =>
    "`field()` only works as the value of an annotated attribute of a dataclass, or inside `make_dataclass`",
  visit: {
    only: callsNamed("field"),
    Call(node, { model, report }) {
      if (finalName(node.func) !== "field" || !model.refersTo(node.func, "dataclasses.field")) return;
      const isDescribing = ancestorsOf(node).some(
        (outer) => outer.kind === "Call" && model.refersTo(outer.func, "dataclasses.make_dataclass"),
      );
      if (isDescribing) return;
      const frame = frameOf(node);
      // A helper function may well hand its field to a dataclass.
      if (frame.kind === "FunctionDef" && statementOf(node).kind === "Return") return;
      if (frame.kind === "ClassDef" && node.parent.kind === "AnnAssign") {
        const cls = model.classOf(frame);
        // Unseen decorators and bases may turn the class into a dataclass.
        if (frame.decorators.length > 0 || model.hierarchyOf(cls).hasUnknownBase || !model.metaclassOf(cls)?.stub)
          return;
        if (model.findMember(cls, "__init_subclass__")?.owner.node) return;
      }
      report(node);
    },
  },
});
