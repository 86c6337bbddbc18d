import { Command, Option } from "commander";
import { isForeignOption, optionName } from "../../analyzer/config/configuration.js";
import { isOptionName, OPTION_TYPES } from "../../analyzer/config/options.js";
import type { Setting } from "../../analyzer/config/setting.js";
import { parseArguments } from "../arguments.js";
import { OUTPUT_FORMATS } from "../output/formats.js";
import { packageVersion } from "../version.js";

export interface CheckFlags {
  readonly paths: readonly string[];
  /** Pylint's options, in the order given. */
  readonly settings: readonly Setting[];
  readonly rcfile?: string;
  readonly fix?: true;
  readonly unsafeFixes?: true;
  readonly listMsgs?: true;
  readonly listMsgsEnabled?: true;
}

const LISTED_OPTIONS = [
  ["-d, --disable <messages>", "switch off symbols, ids, categories (C, R, W, E, F), checkers or `all`"],
  ["-e, --enable <messages>", "switch them on"],
  ["-E, --errors-only", "report only errors and fatal messages"],
  ["-f, --output-format <format>", `${OUTPUT_FORMATS.join(", ")}, or several as FORMAT:FILE,FORMAT`],
  ["--output <file>", "write the findings to a file"],
  ["--msg-template <template>", "one line a finding, such as '{path}:{line}: {msg} ({symbol})'"],
  ["-j, --jobs <count>", "threads to use; 0 is one for each core"],
  ["-r, --reports <y/n>", "add statistics, dependencies, raw metrics and duplication"],
  ["-s, --score <y/n>", "show the score"],
  ["--fail-under <score>", "exit with 0 when the score is at least this"],
  ["--fail-on <messages>", "fail on these whatever the score"],
  ["--exit-zero", "exit with 0 whatever is found"],
  ["--persistent <y/n>", "remember the score for the next run"],
  ["--from-stdin", "read the one given path from standard input"],
  ["-v, --verbose", "say which files were checked"],
] as const;

const EPILOGUE = `
Every other option of Pylint works as --name=value, such as --max-line-length=120.
The exit code adds up: 1 fatal, 2 error, 4 warning, 8 refactor, 16 convention. 32 is a usage error.`;

/** Pylint demands a value after `--reports`; here it may be left out. */
function withReportsValue(arg: string, index: number, args: readonly string[]): string {
  const isBare = (arg === "--reports" || arg === "-r") && !/^(y|yes|n|no|true|false)$/i.test(args[index + 1] ?? "");
  return isBare ? "--reports=y" : arg;
}

/** Undefined when the arguments only asked for help. */
export function parseFlags(args: readonly string[]): CheckFlags | undefined {
  const command = new Command("hunklint check")
    .description("Lint files and folders, as Pylint does.")
    .argument("[paths...]", "files, folders or dotted module names; by default the current folder")
    .version(`hunklint ${packageVersion()}`, "--version", "show the version")
    .option("--rcfile <file>", "use this configuration for every file, not the one nearest to each")
    .option("--fix", "apply the fixes that cannot change behaviour")
    .option("--unsafe-fixes", "with --fix, also apply those that can")
    .option("--list-msgs", "list every message")
    .option("--list-msgs-enabled", "list the messages that are on and off here")
    .addHelpText("after", EPILOGUE);

  const options = LISTED_OPTIONS.map(([flags, description]) => new Option(flags, description));
  const given = args.flatMap((arg) => /^--([a-z][a-z-]*)/.exec(arg)?.[1] ?? []);
  const others = given.filter((name) => isForeignOption(name) || optionName(name) !== name);
  for (const name of new Set([...Object.keys(OPTION_TYPES), ...others])) {
    if (options.some((option) => option.long === `--${name}`)) continue;
    options.push(
      new Option(isOptionName(name) && OPTION_TYPES[name].isSwitch ? `--${name}` : `--${name} <value>`).hideHelp(),
    );
  }
  const settings: Setting[] = [];
  for (const option of options) {
    command.addOption(option);
    command.on(`option:${option.name()}`, (value?: string) =>
      settings.push({ name: option.name(), value: value ?? "" }),
    );
  }

  if (!parseArguments(command, args.map(withReportsValue))) return undefined;
  const { rcfile, fix, unsafeFixes, listMsgs, listMsgsEnabled } = command.opts();
  return { paths: command.args, settings, rcfile, fix, unsafeFixes, listMsgs, listMsgsEnabled };
}
