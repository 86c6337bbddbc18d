import type { Library } from "./library.js";
import { derivesFrom } from "./public-names.js";

export const zope: Library = {
  modules: ["zope"],
  keepsClass: (decorator) => /^zope\.interface\.(?:declarations\.)?(?:implementer|provider)$/.test(decorator),
  isInterface: (inference, cls) => derivesFrom(inference, cls, /^zope\.interface\.(?:interface\.)?Interface$/),
};
