// `subprocess`, whose output is text or bytes by the keywords of the call.
import { builtinInstance, stubClass } from "../declarations/stubs.js";
import { declaredInstance } from "../declarations/type-values.js";
import type { Inference } from "../inference.js";
import { truthOfValue } from "../values/truth.js";
import { onlyValue } from "../values/value-sets.js";
import { type Arguments, itemOf, type Value } from "../values/values.js";
import type { Library } from "./library.js";

const TEXT_MODE = ["text", "universal_newlines", "encoding", "errors"];

export const subprocess: Library = {
  modules: ["subprocess"],
  call(inference, callee, args) {
    if (callee !== "subprocess.run" && callee !== "subprocess.check_output") return undefined;
    const output = outputOf(inference, args);
    const result = stubClass(inference, ["subprocess", "CompletedProcess"]);
    if (!output || !result) return undefined;
    return [callee === "subprocess.run" ? declaredInstance(result, "library", [itemOf([output])]) : output];
  },
};

function outputOf(inference: Inference, { positional, keywords, hasUnknownKeywords }: Arguments): Value | undefined {
  if (hasUnknownKeywords || positional.length > 1) return undefined;
  const modes = TEXT_MODE.flatMap((name) => keywords.get(name) ?? []).map((given) => {
    const value = onlyValue(given.values());
    return value && truthOfValue(inference, value);
  });
  if (modes.includes(true)) return builtinInstance(inference, "str");
  return modes.includes(undefined) ? undefined : builtinInstance(inference, "bytes");
}
