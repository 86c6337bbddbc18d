import { posix } from "node:path";
import { remember } from "../project/memo.js";
import { type Switch, selectMessages, switchesOf, withAllFirst } from "./messages/selection.js";
import { isSwitchName, optionName } from "./option-names.js";
import { OptionValueError, type PythonVersion, patchOf, type RawValue } from "./option-types.js";
import { defaultOptions, isOptionName, OPTION_TYPES, type OptionName, type Options } from "./options.js";
import { pathsAddedBy } from "./plugins/init-hook.js";
import type { ConfigNote, Setting, SettingSource } from "./setting.js";
import { notesOn } from "./setting-notes.js";

/** What holds for one file before its pragmas. */
export interface Configuration {
  readonly options: Options;
  /** Symbols. */
  readonly enabled: ReadonlySet<string>;
  /** Every `enable` and `disable`, in the order in which they count. */
  readonly switches: readonly Switch[];
  readonly notes: readonly ConfigNote[];
  /** All that it was made from, as text. Absent from one that was made by hand, whose findings are not stored. */
  readonly origin?: string;
  /** The symbols that Ruff or Flake8 were told to ignore. Absent where a Pylint configuration applies, and not they. */
  readonly ignoredByTools?: ReadonlySet<string>;
}

/** Later sources override earlier ones. `pythonVersion` counts when none of them has a `py-version`. */
export function buildConfiguration(sources: readonly SettingSource[], pythonVersion?: PythonVersion): Configuration {
  const options: Options = { ...defaultOptions, "py-version": pythonVersion ?? defaultOptions["py-version"] };
  const notes: ConfigNote[] = [];
  const noteOn = (source: SettingSource, setting: Setting, note: Omit<ConfigNote, "path" | "line">) =>
    notes.push({ ...note, path: source.path, line: setting.line ?? 1 });

  for (const source of sources) {
    notes.push(...(source.notes ?? []));
    for (const setting of source.settings) {
      const name = optionName(setting.name);
      if (!isOptionName(name)) continue;
      try {
        Object.assign(options, optionsSetBy(name, setting.value, source.folder, options));
      } catch (error) {
        if (!(error instanceof OptionValueError)) throw error;
        noteOn(source, setting, {
          kind: "bad-value",
          name,
          message: `\`${name}\` ${error.message}: got \`${shown(setting.value)}\``,
        });
      }
    }
  }

  // Whether a name is known depends on `load-plugins`, wherever that stands, so names are judged afterwards.
  const switches = sources.flatMap((source) =>
    withAllFirst(
      source.settings.flatMap((setting) => {
        for (const note of notesOn(setting, options)) noteOn(source, setting, note);
        const name = optionName(setting.name);
        return isSwitchName(name) ? switchesOf(setting.value, name === "enable") : [];
      }),
    ),
  );
  return { options, enabled: selectMessages(switches, options), switches, notes };
}

const variantsWithErrors = new WeakMap<Configuration, Configuration>();

export function withAllErrors(configuration: Configuration): Configuration {
  return remember(variantsWithErrors, configuration, () => {
    const switches = [...configuration.switches, { name: "E", isOn: true }];
    return { ...configuration, switches, enabled: selectMessages(switches, configuration.options) };
  });
}

/** What is wrong with one option, for callers that validate a file of their own. */
export function problemWithOption(name: string, value: RawValue): string | undefined {
  const { notes } = buildConfiguration([{ path: "", folder: "", settings: [{ name, value }] }]);
  return notes.find(({ kind }) => kind !== "passed-over" && kind !== "useless-option-value")?.message;
}

function shown(value: RawValue): string {
  const text = String(value).replaceAll("\n", " ");
  return text.length > 80 ? `${text.slice(0, 80)}...` : text;
}

/** Paths in options start at the folder of the file that gives them. */
function optionsSetBy(name: OptionName, value: RawValue, folder: string, earlier: Options): Partial<Options> {
  const anchored = (written: string) => {
    const path = written.replaceAll("\\", "/");
    return /^(\/|~|[a-z]:\/|$)/i.test(path) ? path : posix.join(folder, path).replace(/^\.\/?$|\/$/, "");
  };
  switch (name) {
    case "source-roots":
      return { [name]: OPTION_TYPES[name].parse(value).map(anchored) };
    case "spelling-private-dict-file":
      return { [name]: anchored(OPTION_TYPES[name].parse(value)) };
    case "init-hook": {
      const hook = OPTION_TYPES[name].parse(value);
      return { [name]: hook, hookPaths: [...(earlier.hookPaths ?? []), ...(pathsAddedBy(hook) ?? []).map(anchored)] };
    }
    // A plugin on the command line joins those of the file.
    case "load-plugins":
      return { [name]: [...new Set([...earlier[name], ...OPTION_TYPES[name].parse(value)])] };
    case "py-version":
      return { [name]: OPTION_TYPES[name].parse(value), statedPatch: patchOf(value) };
    default:
      return { [name]: OPTION_TYPES[name].parse(value) };
  }
}
