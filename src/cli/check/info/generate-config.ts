// Writes the configuration that is in force as a file that hunklint and Pylint both read.
import { stringify } from "smol-toml";
import type { Configuration } from "../../../analyzer/config/configuration.js";
import { messagesNamed } from "../../../analyzer/config/messages/catalogue.js";
import { selectMessages } from "../../../analyzer/config/messages/selection.js";
import { OPTION_TYPES, type OptionName, pluginWithOption } from "../../../analyzer/config/options.js";
import { isLoaded } from "../../../analyzer/config/plugins/plugins.js";
import { flagValue, optionGroups, type PlainValue, plainValue } from "./option-values.js";

interface Entry {
  readonly name: string;
  readonly value: PlainValue;
  /** Shown in a comment, since writing it out would change something. */
  readonly isUnset: boolean;
}

/** By symbol, so that their order no longer matters. The names of a plugin's messages are kept as they are. */
function messageEntries({ switches, options }: Configuration): Entry[] {
  const unfiltered = { ...options, "errors-only": false, "fail-on": [] };
  const [usual, chosen] = [selectMessages([], unfiltered), selectMessages(switches, unfiltered)];
  const foreign = new Map(
    switches.filter(({ name }) => messagesNamed(name).length === 0).map((it) => [it.name, it.isOn]),
  );
  const entry = (name: string, isOn: boolean, among: ReadonlySet<string>, except: ReadonlySet<string>): Entry => {
    const value = [...among].filter((symbol) => !except.has(symbol)).sort();
    for (const [other, state] of foreign) if (state === isOn) value.push(other);
    return { name, value, isUnset: value.length === 0 };
  };
  return [entry("disable", false, usual, chosen), entry("enable", true, chosen, usual)];
}

function sectionsOf(configuration: Configuration): [title: string, Entry[]][] {
  const { options } = configuration;
  const entry = (name: OptionName): Entry => {
    const value = plainValue(name, options);
    const { initial, isSwitch } = OPTION_TYPES[name];
    if (name === "py-version") {
      const patch = options.statedPatch ? `.${options.statedPatch}` : "";
      return { name, value: `${value}${patch}`, isUnset: options.statedPatch === undefined };
    }
    return { name, value, isUnset: isSwitch ? !value : String(value) === "" && String(initial ?? "") === "" };
  };
  const sections = optionGroups()
    .filter(([owner, [first = ""]]) => !pluginWithOption(first) || isLoaded(owner, options))
    .map(([owner, names]): [string, Entry[]] => [owner.slice(owner.lastIndexOf(".") + 1), names.map(entry)]);
  return sections.toSpliced(1, 0, ["messages control", messageEntries(configuration)]);
}

function render(configuration: Configuration, header: (title: string) => string, line: (entry: Entry) => string) {
  const lines = (entries: Entry[]) => entries.map((entry) => `${entry.isUnset ? "# " : ""}${line(entry).trimEnd()}\n`);
  return sectionsOf(configuration)
    .map(([title, entries]) => `${header(title)}\n${lines(entries).join("")}`)
    .join("\n");
}

export function generateRcfile(configuration: Configuration): string {
  return render(
    configuration,
    (title) => `[${title.toUpperCase()}]`,
    ({ name, value }) => {
      const separator = name === "per-file-ignores" ? "\n" : ",\n";
      const text = typeof value === "object" ? value.join(separator) : flagValue(value);
      return `${name}=${text.replaceAll("\n", "\n    ")}`;
    },
  );
}

export function generateToml(configuration: Configuration): string {
  return render(
    configuration,
    (title) => `[tool.pylint.${title.includes(" ") ? `"${title}"` : title}]`,
    ({ name, value }) => stringify({ [name]: value }),
  );
}
