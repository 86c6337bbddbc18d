import { posix } from "node:path";
import { remember } from "../project/memo.js";
import { normalName } from "./messages/catalogue.js";
import { extensionWith, isDroppedOption } from "./messages/foreign.js";
import { type Switch, selectMessages, switchesOf, withAllFirst } from "./messages/selection.js";
import { loadsOwnPlugins, problemWithName } from "./messages/unknown-names.js";
import { OptionValueError, type PythonVersion, type RawValue } from "./option-types.js";
import { defaultOptions, isOptionName, OPTION_TYPES, type Options } from "./options.js";
import type { ConfigNote, Setting, SettingSource } from "./setting.js";

/** What holds for one file before its pragmas. */
export interface Configuration {
  readonly options: Options;
  /** Symbols. */
  readonly enabled: ReadonlySet<string>;
  /** Every `enable` and `disable`, in the order in which they count. */
  readonly switches: readonly Switch[];
  readonly notes: readonly ConfigNote[];
  /** The symbols that Ruff or Flake8 were told to ignore. Absent where a Pylint configuration applies, and not they. */
  readonly ignoredByTools?: ReadonlySet<string>;
}

const FORMER_NAMES: ReadonlyMap<string, string> = new Map([
  ["disable-msg", "disable"],
  ["enable-msg", "enable"],
  ["disable-msg-cat", "disable"],
  ["enable-msg-cat", "enable"],
  ["disable-checker", "disable"],
  ["enable-checker", "enable"],
  ["disable-report", "disable"],
  ["enable-report", "enable"],
  ["max-branchs", "max-branches"],
  ["black-list", "ignore"],
  ["black-list-re", "ignore-patterns"],
]);

/** An option's present name, from any spelling that it has had. */
export function optionName(written: string): string {
  const name = normalName(written);
  return FORMER_NAMES.get(name) ?? name;
}

export function isSwitchName(name: string): name is "enable" | "disable" {
  return name === "enable" || name === "disable";
}

/** Options that Pylint accepts, or once did, and that mean nothing here. */
export function isForeignOption(name: string): boolean {
  return isDroppedOption(name) || (extensionWith(name) !== undefined && !problemWithName(name, ALL_EXTENSIONS));
}

const ALL_EXTENSIONS: Options = { ...defaultOptions, "enable-all-extensions": true };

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
        Object.assign(options, { [name]: OPTION_TYPES[name].parse(setting.value) });
        Object.assign(options, anchoredPaths(name, options, source.folder));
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
function anchoredPaths(name: string, options: Options, folder: string): Partial<Options> {
  const anchored = (written: string) => {
    const path = written.replaceAll("\\", "/");
    return /^(\/|~|[a-z]:\/|$)/i.test(path) ? path : posix.join(folder, path).replace(/^\.\/?$|\/$/, "");
  };
  if (name === "source-roots") return { [name]: options[name].map(anchored) };
  return name === "spelling-private-dict-file" ? { [name]: anchored(options[name]) } : {};
}

function notesOn({ name: written, value }: Setting, options: Options): Omit<ConfigNote, "path" | "line">[] {
  const name = optionName(written);
  const passedOver = (reason: string) => [
    { kind: "passed-over" as const, name, message: `\`${name}\` is passed over: ${reason}` },
  ];
  if (isSwitchName(name)) {
    return switchesOf(value, true).flatMap(({ name: item }) => {
      const problem = problemWithName(item, options);
      return problem ? [{ kind: problem.symbol, name: item, message: problem.message }] : [];
    });
  }
  if (name === "init-hook" || name === "load-plugins") {
    return String(value) === "" ? [] : passedOver("hunklint runs no Python code");
  }
  if (name === "spelling-dict" && !/^(en([_-]\w+)?)?$/i.test(options[name])) {
    return passedOver("hunklint has only an English dictionary, `en_US`");
  }
  if (isOptionName(name)) return [];
  if (isDroppedOption(name)) return passedOver("Pylint has dropped it");
  if (isForeignOption(name)) return passedOver("it belongs to an optional extension of Pylint");
  if (loadsOwnPlugins(options)) return passedOver("it may belong to a plugin");
  return [
    { kind: "unrecognized-option", name: written, message: `No option is called \`${written}\`: correct or remove it` },
  ];
}
