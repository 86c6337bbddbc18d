// `functools` and `copy`, whose results are made of their arguments.
import { asChanged, mapKnown, withoutClaims } from "../values/value-sets.js";
import { UNKNOWN } from "../values/values.js";
import type { Library } from "./library.js";

export const functools: Library = {
  modules: ["functools", "copy"],
  call(_inference, callee, args) {
    const [first, ...rest] = args.positional;
    if (!first) return undefined;
    switch (callee) {
      case "copy.copy":
      case "copy.deepcopy":
        return asChanged(first.values());
      case "functools.update_wrapper":
        return mapKnown(first.values(), (wrapper) =>
          wrapper.kind === "function" ? [{ ...wrapper, isWrapped: true }] : UNKNOWN,
        );
      case "functools.partial":
        return mapKnown(withoutClaims(first.values()), (fn) => [
          { kind: "partial", callee: fn, args: { ...args, positional: rest } },
        ]);
      default:
        return undefined;
    }
  },
};
