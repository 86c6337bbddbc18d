// What becomes of the names in `load-plugins`. None is ever run.
import { EXTENSION_MODULES, EXTENSION_PACKAGE } from "../messages/extension-table.js";
import type { Options } from "../options.js";

export const PER_FILE_IGNORES = "pylint_per_file_ignores";

/** They teach Pylint about a library that the analyzer has a model of. */
const MODELLED = ["pylint_celery", "pylint_django", "pylint_pydantic", "pylint_pytest"];

const moduleOf = (written: string) => written.replaceAll("-", "_");

export function isLoaded(plugin: string, options: Options): boolean {
  if (options["enable-all-extensions"] && plugin.startsWith(EXTENSION_PACKAGE)) return true;
  return options["load-plugins"].some((written) => moduleOf(written) === plugin);
}

/** Such a plugin can define any message or option. */
export function loadsOutsidePlugin(options: Options): boolean {
  return options["load-plugins"].some((it) => !it.startsWith(EXTENSION_PACKAGE) && moduleOf(it) !== PER_FILE_IGNORES);
}

/** Why the plugin has no effect here; undefined when we do its work. */
export function whyPassedOver(written: string): string | undefined {
  const plugin = moduleOf(written);
  if (plugin === PER_FILE_IGNORES || MODELLED.includes(plugin) || EXTENSION_MODULES.includes(plugin)) return undefined;
  return plugin.startsWith(EXTENSION_PACKAGE)
    ? "Pylint 4.1 has no such extension"
    : "hunklint runs no Python code, so its messages are not reported";
}
