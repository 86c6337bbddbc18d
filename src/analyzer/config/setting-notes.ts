// What there is to say about one setting, once all of them are known.
import { isDroppedOption } from "./messages/foreign.js";
import { switchesOf } from "./messages/selection.js";
import { problemWithName } from "./messages/unknown-names.js";
import { isSwitchName, optionName, optionsStartingWith } from "./option-names.js";
import { itemsOf } from "./option-types.js";
import { isOptionName, OPTION_TYPES, type Options, pluginWithOption } from "./options.js";
import { pathsAddedBy } from "./plugins/init-hook.js";
import { isLoaded, loadsOutsidePlugin, whyPassedOver } from "./plugins/plugins.js";
import type { ConfigNote, Setting } from "./setting.js";

type Note = Omit<ConfigNote, "path" | "line">;

function passedOver(name: string, reason: string | undefined): Note[] {
  return reason ? [{ kind: "passed-over", name, message: `\`${name}\` is passed over: ${reason}` }] : [];
}

export function notesOn({ name: written, value }: Setting, options: Options): Note[] {
  const name = optionName(written);
  if (isSwitchName(name)) {
    return switchesOf(value, true).flatMap(({ name: item }) => {
      const problem = problemWithName(item, options);
      return problem ? [{ kind: problem.symbol, name: item, message: problem.message }] : [];
    });
  }
  if (name === "load-plugins") return itemsOf(value).flatMap((plugin) => passedOver(plugin, whyPassedOver(plugin)));
  if (name === "init-hook" && !pathsAddedBy(OPTION_TYPES[name].parse(value))) {
    return passedOver(name, "hunklint runs no Python code, and reads only a hook that adds paths to `sys.path`");
  }
  if (name === "spelling-dict" && !/^(en([_-]\w+)?)?$/i.test(options[name])) {
    return passedOver(name, "hunklint has only an English dictionary, `en_US`");
  }
  const plugin = pluginWithOption(name);
  if (plugin && !isLoaded(plugin, options)) return passedOver(name, `\`${plugin}\` is not in \`load-plugins\``);
  if (isDroppedOption(name)) return passedOver(name, "Pylint has dropped it");
  if (isOptionName(name) || loadsOutsidePlugin(options)) return [];
  const meant = optionsStartingWith(name).map((option) => `\`${option}\``);
  const message =
    meant.length > 1
      ? `\`${written}\` may be short for ${meant.slice(0, 3).join(" or ")}: write it out`
      : `No option is called \`${written}\`: correct or remove it`;
  return [{ kind: "unrecognized-option", name: written, message }];
}
