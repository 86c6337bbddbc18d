import type { Library } from "./library.js";
import { derivesFrom } from "./public-names.js";

const COMMAND = /^(?:setuptools|distutils)\.(?:(?:cmd\.|core\.)?Command$|command\.)/;

export const setuptools: Library = {
  modules: ["setuptools", "distutils"],
  setsUpInstance: (inference, { name }, cls) =>
    (name === "initialize_options" || name === "finalize_options") && derivesFrom(inference, cls, COMMAND),
};
