import type { ClassDef } from "../../syntax/ast.js";
import type { Inference } from "../inference.js";
import { UNKNOWN } from "../values/values.js";
import { decorationTable } from "./decorations.js";
import type { Library } from "./library.js";
import { derivesFrom, findDecorator } from "./public-names.js";
import { classAround } from "./written.js";

const FACTORY = /^factory\.(?:\w+\.)?\w*Factory$/;
const DECLARATION =
  /^factory\.(?:helpers\.)?(?:post_generation|lazy_attribute(?:_sequence)?|sequence|iterator|container_attribute)$/;

export const factoryBoy: Library = {
  modules: ["factory"],
  // The first parameter gets the object that is being built, or a number.
  decoration: decorationTable([DECLARATION, { effect: "replacing", role: "staticmethod" }]),
  keepsClass: (decorator) => decorator === "factory.django.mute_signals",
  // Calling a factory gives an instance of its `Meta.model`, with whatever its hooks and traits have set on it.
  instantiate: (inference, { node }) => (isFactory(inference, node) ? UNKNOWN : undefined),
  supplyOf: (inference, _parameter, fn) => (findDecorator(inference, fn, DECLARATION) ? "by-position" : undefined),
  isDeclaration: (inference, cls) =>
    isFactory(inference, cls) || (/^(?:Meta|Params)$/.test(cls.name) && isFactory(inference, classAround(cls))),
};

function isFactory(inference: Inference, cls: ClassDef | undefined): boolean {
  return derivesFrom(inference, cls, FACTORY);
}
