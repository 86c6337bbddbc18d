// NumPy, pandas and their kin, where `==` compares item by item.

import type { Library } from "./library.js";
import { hasPublicName } from "./public-names.js";
import { importsPackage } from "./written.js";

const PACKAGES = ["numpy", "pandas", "polars", "xarray", "torch", "pyspark", "dask", "jax"];
const ARRAY = new RegExp(`^(?:${PACKAGES.join("|")})\\..*\\(\\)`);
const FUNCTION = new RegExp(`^(?:${PACKAGES.join("|")})\\.`);

export const arrays: Library = {
  modules: [],
  overloadsComparison(inference, operand, tree) {
    if (!importsPackage(inference, tree, ...PACKAGES)) return false;
    const comparison = operand.parent;
    const use = comparison.parent;
    switch (use.kind) {
      // `rows[rows.paid == True]` and `rows.loc[rows.paid == True, "total"]`
      case "Subscript":
        return use.slice === comparison;
      case "Tuple":
        return use.parent.kind === "Subscript";
      // `(paid == True) & late`, `~(paid == True)` and `(paid == True).sum()`
      case "BinOp":
      case "Attribute":
        return true;
      case "UnaryOp":
        return use.op === "~";
      case "Call":
        return hasPublicName(inference, use.func, FUNCTION) || hasPublicName(inference, operand, ARRAY);
      // As a condition, only a single item can be meant.
      case "If":
      case "While":
      case "Assert":
      case "BoolOp":
        return false;
      default:
        return hasPublicName(inference, operand, ARRAY);
    }
  },
};
