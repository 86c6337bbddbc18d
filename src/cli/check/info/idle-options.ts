import type { OptionName } from "../../../analyzer/config/options.js";

const NO_IMPORTS = "hunklint imports nothing, and takes a C extension to have any member";

/** The options that are accepted and change nothing, each with the reason. */
export const IDLE_OPTIONS: ReadonlyMap<string, string> = new Map<OptionName, string>([
  ["clear-cache-post-run", "nothing stays in memory after a run"],
  ["extension-pkg-allow-list", NO_IMPORTS],
  ["extension-pkg-whitelist", NO_IMPORTS],
  ["unsafe-load-any-extension", NO_IMPORTS],
  ["indent-after-paren", "no message is about continuation lines, in Pylint either"],
  ["limit-inference-results", "the limits of inference are fixed, so that results are the same everywhere"],
  ["prefer-stubs", "a module's source counts before its stub"],
  ["django-settings-module", "Django's models are read from their source, and no settings are loaded"],
]);
