import type { If } from "../../../syntax/ast.js";

/** The `elif` that follows, or an `if` that is all of the `else` block. */
export function nextBranch({ orelse }: If): If | undefined {
  return orelse.length === 1 && orelse[0]?.kind === "If" ? orelse[0] : undefined;
}
