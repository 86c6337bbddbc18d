import type { Model } from "../../../inference/model.js";
import type { Call, Expression } from "../../../syntax/ast.js";
import { argumentOf } from "../../../syntax/shapes.js";

/** As `argumentOf`, but also looks into a known dict that is passed with `**`. */
export function passedArgument(call: Call, position: number, keyword: string, model: Model): Expression | undefined {
  const written = argumentOf(call, position, keyword);
  if (written) return written;
  for (const { name, value } of call.keywords) {
    const dict = name === undefined ? model.inferOne(value) : undefined;
    const entry = dict?.kind === "dict" && dict.entries?.find(({ key }) => model.stringOf(key.node) === keyword);
    if (entry) return entry.value.node;
  }
  return undefined;
}
