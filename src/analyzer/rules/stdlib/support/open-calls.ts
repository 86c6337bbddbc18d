import type { Model } from "../../../inference/model.js";
import type { ConstantValue } from "../../../inference/values/values.js";
import type { Call } from "../../../syntax/ast.js";
import { callsTo } from "../../support/selectors.js";
import { isCallTo, passedValues } from "./calls.js";

/** A function that opens a file, with the positions of its parameters. */
export interface Opener {
  readonly name: string;
  readonly mode?: number;
  readonly encoding: number;
}

const OPENERS: readonly (Opener & { readonly qualifiedName: string })[] = [
  { qualifiedName: "builtins.open", name: "open", mode: 1, encoding: 3 },
  { qualifiedName: "pathlib.Path.open", name: "open", mode: 0, encoding: 2 },
  { qualifiedName: "pathlib.Path.read_text", name: "read_text", encoding: 0 },
  { qualifiedName: "pathlib.Path.write_text", name: "write_text", encoding: 1 },
];

export const OPEN_CALLS = callsTo(...OPENERS.map(({ qualifiedName }) => qualifiedName));

export function openerOf(node: Call, model: Model): Opener | undefined {
  const opener = OPENERS.find(({ qualifiedName }) => isCallTo(node, model, qualifiedName));
  // `Path.open(path)` passes the receiver itself, which moves every argument along.
  const isUnbound = opener?.qualifiedName.startsWith("pathlib.") && model.infer(node.func)[0]?.kind === "function";
  if (!opener || !isUnbound) return opener;
  return { ...opener, encoding: opener.encoding + 1, ...(opener.mode !== undefined && { mode: opener.mode + 1 }) };
}

/** The modes that the call may pass; none when it takes the default, and undefined when they are not all known. */
export function modesOf(node: Call, opener: Opener, model: Model): readonly ConstantValue[] | undefined {
  const values = opener.mode === undefined ? "absent" : passedValues(node, model, opener.mode, "mode");
  if (values === "absent") return [];
  if (values === "hidden") return undefined;
  const constants = values.filter((value) => value.kind === "constant");
  return constants.length === values.length ? constants : undefined;
}
