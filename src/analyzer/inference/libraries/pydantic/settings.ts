// A model's configuration, in any of the three places where it can be written.

import type { ClassDef, Expression, Node } from "../../../syntax/ast.js";
import { finalName, hasUnpacking, isString } from "../../../syntax/shapes.js";
import type { Inference } from "../../inference.js";
import { hasPublicName, lineageOf } from "../public-names.js";
import { keywordOf, writtenIn } from "../written.js";

/** What a setting is assigned, "unknown" when the configuration is computed, and undefined when it is not set. */
type Setting = Node | "unknown" | undefined;

function inModelConfig(inference: Inference, config: Node, key: string): Setting {
  if (config.kind === "Dict") {
    if (!config.entries.every((entry) => isString(entry.key))) return "unknown";
    return config.entries.find((entry) => isString(entry.key) && entry.key.value === key)?.value;
  }
  const isPlain = (it: Expression) => hasPublicName(inference, it, /ConfigDict$|^builtins\.dict$/);
  return config.kind === "Call" && isPlain(config.func) && config.args.length === 0 && !hasUnpacking(config)
    ? keywordOf(config, key)
    : "unknown";
}

function ownSetting(inference: Inference, cls: ClassDef, key: string): Setting {
  const modern = writtenIn(inference, cls, "model_config");
  const legacy = writtenIn(inference, cls, "Config");
  if (modern) return keywordOf(cls, key) ?? inModelConfig(inference, modern, key);
  if (!legacy) return keywordOf(cls, key);
  if (legacy.kind !== "ClassDef") return "unknown";
  return writtenIn(inference, legacy, key) ?? (legacy.bases.length > 0 ? "unknown" : keywordOf(cls, key));
}

/** What the class and its ancestors set. With several bases the order is intricate, so callers heed them all. */
function settingsOf(inference: Inference, cls: ClassDef, key: string): (Node | "unknown")[] {
  return lineageOf(inference, cls).classes.flatMap((it) => ownSetting(inference, it, key) ?? []);
}

export function maySet(inference: Inference, cls: ClassDef, ...keys: string[]): boolean {
  return keys.some((key) => settingsOf(inference, cls, key).length > 0);
}

/** What the model does with a keyword that is no field. Undefined when we cannot tell. */
export function extraOf(inference: Inference, cls: ClassDef): string | undefined {
  const [first = "ignore", ...others] = settingsOf(inference, cls, "extra").map((it) =>
    it === "unknown" ? "" : isString(it) ? it.value : (it.kind === "Attribute" && finalName(it)) || "",
  );
  return first !== "" && others.every((other) => other === first) ? first : undefined;
}
