import type { Model } from "../../inference/model.js";
import type { Call } from "../../syntax/ast.js";
import { ancestorsOf, descendants, frameOf, statementOf } from "../../syntax/navigate.js";
import { finalName } from "../../syntax/shapes.js";
import { defineRule } from "../define-rule.js";
import { callsNamed } from "../support/selectors.js";

/** A helper may return its field, and a `(name, type, field(...))` triple is what `make_dataclass` takes. */
function mayBeHandedOn(node: Call, model: Model): boolean {
  const frame = frameOf(node);
  if (frame.kind === "ClassDef") return false;
  if (statementOf(node).kind === "Return" || (node.parent.kind === "Tuple" && node.parent.elts[2] === node))
    return true;
  return frame.kind === "FunctionDef" && descendants(frame, "Call").some((call) => makesDataclass(call, model));
}

function makesDataclass({ func }: Call, model: Model): boolean {
  return model.refersTo(func.kind === "Call" ? func.func : func, "dataclasses.dataclass", "dataclasses.make_dataclass");
}

export default defineRule({
  id: "E3701",
  name: "invalid-field-call",
  reach: "project",
  rationale: "Outside a dataclass field, `field()` leaves a `Field` object where a value was meant.",
  message: () =>
    "`field()` only works as the value of an annotated attribute of a dataclass, or inside `make_dataclass`",
  visit: {
    only: callsNamed("field"),
    Call(node, { model, scopes, report }) {
      if (finalName(node.func) !== "field" || !model.refersTo(node.func, "dataclasses.field")) return;
      const isDescribing = ancestorsOf(node).some(
        (outer) => outer.kind === "Call" && model.refersTo(outer.func, "dataclasses.make_dataclass"),
      );
      if (isDescribing) return;
      const frame = frameOf(node);
      if (mayBeHandedOn(node, model)) return;
      if (frame.kind === "ClassDef" && node.parent.kind === "AnnAssign") {
        const cls = model.classOf(frame);
        // Unseen decorators and bases may turn the class into a dataclass.
        if (frame.decorators.length > 0 || model.hierarchyOf(cls).hasUnknownBase || !model.metaclassOf(cls)?.stub)
          return;
        if (model.findMember(cls, "__init_subclass__")?.owner.node) return;
        // `Cart = dataclass(Cart)`
        const uses = scopes.bindingAt(frame)?.variable.references ?? [];
        if (
          uses.some(
            (use) => use.parent.kind === "Call" && use.parent.args[0] === use && makesDataclass(use.parent, model),
          )
        )
          return;
      }
      // Elsewhere, the `Field` object may be just what the code is after.
      const isAttribute = frame.kind === "ClassDef" && node.parent === statementOf(node);
      report(node, undefined, { grade: isAttribute ? "likely" : "advice" });
    },
  },
});
