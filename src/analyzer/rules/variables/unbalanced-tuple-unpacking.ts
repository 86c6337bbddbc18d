import { defineRule } from "../define-rule.js";
import {
  type Counts,
  describeCounts,
  isDictLike,
  lengthOf,
  mismatch,
  targetsOf,
  unpackedValue,
} from "./support/unpacking.js";

export default defineRule({
  id: "W0632",
  name: "unbalanced-tuple-unpacking",
  reach: "project",
  rationale: "Unpacking raises `ValueError` unless there are as many values as targets.",
  message: (counts: Counts) => `This unpacks ${describeCounts(counts)}: make the two sides match`,
  visit: {
    Assign(node, { model, report }) {
      const value = unpackedValue(node, model);
      if (!value || isDictLike(value, model)) return;
      const counts = mismatch(targetsOf(node.targets[0]) ?? [], lengthOf(value, model));
      if (counts && !model.context.isErrorExpected(node, "ValueError")) report(node, counts);
    },
  },
});
