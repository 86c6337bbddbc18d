import { remember } from "../project/memo.js";
import { folderOf, isInside, joinPath, relativeTo } from "../project/paths.js";
import type { Snapshot } from "../snapshot.js";
import { buildConfiguration, type Configuration } from "./configuration.js";
import { CONFIG_FILE_NAMES, readConfigFile } from "./files/config-file.js";
import { decodeText } from "./files/decode-text.js";
import { requiredPython } from "./files/required-python.js";
import { messageNamed } from "./messages/catalogue.js";
import type { PythonVersion, RawValue } from "./option-types.js";
import { OtherTools, type ToolAdvice } from "./other-tools/other-tools.js";
import { isLoaded, PER_FILE_IGNORES } from "./plugins/plugins.js";
import type { ConfigNote, Setting, SettingSource } from "./setting.js";

export { isConfigFile } from "./files/config-file.js";
export { type ConfigNote, type Setting, type SettingSource, settingsFrom } from "./setting.js";

export interface ConfigurationsOptions {
  /** Counts before every file. */
  readonly defaults?: SettingSource | undefined;
  /** Holds for every file, in place of those that would be found. */
  readonly rcfile?: SettingSource | undefined;
  /** Holds for the files that have no configuration above them. */
  readonly fallback?: SettingSource | undefined;
  /** Wins over every file, as a command line does. */
  readonly overrides?: SettingSource | undefined;
  /** Further settings for one path, which count last. Paths with equal answers share a configuration. */
  readonly settingsFor?: ((path: string) => readonly Setting[]) | undefined;
  /** Holds the configuration files, where these are not the snapshot's own. */
  readonly settingFiles?: Pick<Snapshot, "read"> | undefined;
  /** Reads a file that an option names. By default only the snapshot is read. */
  readonly readNamedFile?: ((path: string) => Uint8Array | undefined) | undefined;
}

interface Folder {
  readonly parent: Folder | undefined;
  readonly path: string;
  /** The nearest, here or above. */
  readonly source: SettingSource | undefined;
  readonly pythonVersion: PythonVersion | undefined;
}

/** Gives each file of a snapshot the configuration nearest to it. Files are read on first use. */
export class Configurations {
  readonly #folders = new Map<string, Folder>();
  readonly #built = new Map<SettingSource | undefined, Map<string, Configuration>>();
  readonly #notes = new Map<string, ConfigNote>();
  readonly #byPath = new Map<string, Configuration>();
  readonly #settingFiles: Pick<Snapshot, "read">;
  readonly #otherTools: OtherTools;

  constructor(
    private readonly snapshot: Pick<Snapshot, "read">,
    private readonly options: ConfigurationsOptions = {},
  ) {
    this.#settingFiles = options.settingFiles ?? snapshot;
    this.#otherTools = new OtherTools(this.#settingFiles, (note) => this.#notes.set(JSON.stringify(note), note));
  }

  for(path: string): Configuration {
    return remember(this.#byPath, path, () => {
      const folder = this.#folder(folderOf(path));
      const advice = folder.source ? undefined : this.#otherTools.adviceFor(path);
      const settings = [...this.#perFileIgnores(folder, path), ...(this.options.settingsFor?.(path) ?? [])];
      return this.#configuration(folder, settings, advice);
    });
  }

  #perFileIgnores(folder: Folder, path: string): Setting[] {
    const { options } = this.#configuration(folder);
    if (!isLoaded(PER_FILE_IGNORES, options)) return [];
    const spellings = [...this.#spellings(folder, path), path];
    return options["per-file-ignores"]
      .filter(({ matches }) => spellings.some(matches))
      .map(({ messages }) => ({ name: "disable", value: messages }));
  }

  /** Pylint matches from wherever it was started: users write for the configuration's folder, or for the top. */
  #spellings(folder: Folder, path: string): string[] {
    const bases = [folder.source?.folder ?? "", this.options.overrides?.folder ?? ""];
    return bases.filter((base) => isInside(path, base)).map((base) => relativeTo(base, path));
  }

  /** Whether a Pylint configuration applies to the file. */
  hasPylintSettings(path: string): boolean {
    return this.#folder(folderOf(path)).source !== undefined;
  }

  /**
   * Whether `ignore`, `ignore-patterns` or `ignore-paths` of any configuration above the file leaves it out, or, where
   * there is none, the settings of another tool.
   */
  isIgnored(path: string): boolean {
    for (let folder: Folder | undefined = this.#folder(folderOf(path)); folder; folder = folder.parent) {
      const isOwnSource = !folder.parent || folder.source !== folder.parent.source;
      if (isOwnSource && this.#ignores(folder, path)) return true;
    }
    return this.isExcludedByTools(path);
  }

  isExcludedByTools(path: string): boolean {
    return !this.hasPylintSettings(path) && this.#otherTools.excludes(path);
  }

  /** What was passed over in the configurations that have been asked for so far. */
  get notes(): ConfigNote[] {
    return [...this.#notes.values()].sort(
      (a, b) => Number(a.path > b.path) - Number(a.path < b.path) || a.line - b.line,
    );
  }

  #ignores(folder: Folder, path: string): boolean {
    const { options } = this.#configuration(folder);
    const spellings = this.#spellings(folder, path);
    const parts = (spellings[0] ?? path).split("/");
    if (parts.some((part) => options.ignore.includes(part))) return true;
    if (options["ignore-patterns"].some((pattern) => parts.some((part) => pattern.match(part)))) return true;
    return options["ignore-paths"].some((pattern) =>
      [...spellings, path].some((spelling) => {
        const steps = spelling.split("/");
        return steps.some((_, index) => pattern.match(steps.slice(0, index + 1).join("/")));
      }),
    );
  }

  #folder(path: string): Folder {
    return remember(this.#folders, path, () => {
      const parent = path === "" ? undefined : this.#folder(folderOf(path));
      const { rcfile, fallback } = this.options;
      return {
        parent,
        path,
        source: rcfile ?? this.#sourceIn(path) ?? parent?.source ?? fallback,
        pythonVersion: requiredPython((name) => this.snapshot.read(joinPath(path, name))) ?? parent?.pythonVersion,
      };
    });
  }

  #sourceIn(folder: string): SettingSource | undefined {
    for (const name of CONFIG_FILE_NAMES) {
      const path = joinPath(folder, name);
      const bytes = this.#settingFiles.read(path);
      const source = bytes && readConfigFile(path, bytes, folder);
      if (source) return source;
    }
    return undefined;
  }

  #configuration(
    { source, pythonVersion }: Folder,
    settings: readonly Setting[] = [],
    advice?: ToolAdvice,
  ): Configuration {
    const variants = remember(this.#built, source, () => new Map<string, Configuration>());
    return remember(variants, JSON.stringify([pythonVersion, settings, advice]), () => {
      const sources = [source, this.options.overrides].filter((given) => given !== undefined);
      const first = [this.options.defaults ?? [], { path: "", folder: "", settings: advice?.settings ?? [] }].flat();
      // Each on its own, so that a later `disable: all` is not moved before an earlier `enable`.
      const last = settings.map((setting) => ({ path: "", folder: "", settings: [setting] }));
      const built = buildConfiguration([...first, ...sources, ...last], pythonVersion);
      const configuration = this.#withPrivateWords(built, sources);
      for (const note of configuration.notes) if (note.path !== "") this.#notes.set(JSON.stringify(note), note);
      const given = [...first, ...sources, ...last].map(({ folder, settings }) => [
        folder,
        settings.flatMap(ofAnalysis),
      ]);
      const origin = JSON.stringify([given, pythonVersion, advice, configuration.options["spelling-ignore-words"]]);
      return { ...(advice ? withIgnored(configuration, advice.ignored) : configuration), origin };
    });
  }

  #withPrivateWords(configuration: Configuration, sources: readonly SettingSource[]): Configuration {
    const { options, notes } = configuration;
    const name = "spelling-private-dict-file";
    if (options["spelling-dict"] === "" || options[name] === "") return configuration;
    const bytes = this.options.readNamedFile
      ? this.options.readNamedFile(options[name])
      : this.snapshot.read(options[name]);
    if (!bytes) {
      const message = `\`${name}\` is passed over: \`${options[name]}\` cannot be read`;
      return {
        ...configuration,
        notes: [...notes, { kind: "passed-over", path: sources[0]?.path ?? "", line: 1, name, message }],
      };
    }
    const words = [...options["spelling-ignore-words"], ...decodeText(bytes).split(/\s+/)];
    return { ...configuration, options: { ...options, "spelling-ignore-words": words } };
  }
}

/** These steer a run and its output, and have no part in any finding. */
const OF_THE_RUN = /^(?:jobs|output(?:-format)?|msg-template|reports|score|fail-(?:under|on)|exit-zero|verbose)$/;

function ofAnalysis({ name, value }: Setting): [string, RawValue][] {
  return OF_THE_RUN.test(name) ? [] : [[name, value]];
}

/** `--enable=unused-import` asks for that message, whatever another tool was told. */
function withIgnored(configuration: Configuration, ignored: readonly string[]): Configuration {
  const ignoredByTools = new Set(ignored);
  for (const { name, isOn } of configuration.switches)
    if (isOn) ignoredByTools.delete(messageNamed(name)?.symbol ?? "");
  return { ...configuration, ignoredByTools };
}
