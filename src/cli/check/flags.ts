import { Command, Option } from "commander";
import type { Configuration } from "../../analyzer/config/configuration.js";
import { isDroppedOption } from "../../analyzer/config/messages/foreign.js";
import { isSwitchName, optionName, optionsStartingWith } from "../../analyzer/config/option-names.js";
import { isOptionName, OPTION_TYPES } from "../../analyzer/config/options.js";
import type { Setting } from "../../analyzer/config/setting.js";
import { parseArguments } from "../arguments.js";
import { NO_VENV_HELP } from "../dependencies.js";
import { OUTPUT_FORMATS } from "../output/formats.js";
import { UsageError } from "../usage-error.js";
import { packageVersion } from "../version.js";
import { listOptions } from "./info/listings.js";
import { QUESTIONS } from "./info/questions.js";

export interface CheckFlags {
  readonly paths: readonly string[];
  /** Pylint's options, in the order given. */
  readonly settings: readonly Setting[];
  readonly rcfile?: string;
  readonly fix?: true;
  readonly venv: boolean;
  readonly unsafeFixes?: true;
  readonly diff?: true;
  /** Set by a flag such as `--list-msgs`, which prints this in place of a run. */
  readonly answer: ((configuration: Configuration) => string) | undefined;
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
  ["--load-plugins <modules>", "switch on extensions, such as pylint.extensions.mccabe"],
  ["--enable-all-extensions", "switch on all of them"],
  ["--from-stdin", "read the one given path from standard input"],
  ["-v, --verbose", "say which files were checked"],
] as const;

const EPILOGUE = `
Every other option of Pylint works as --name=value, such as --max-line-length=120. --long-help lists them.
The exit code adds up: 1 fatal, 2 error, 4 warning, 8 refactor, 16 convention. 32 is a usage error.`;

/** Pylint demands a value after `--reports`; here it may be left out. */
function withReportsValue(arg: string, index: number, args: readonly string[]): string {
  const isBare = (arg === "--reports" || arg === "-r") && !/^(y|yes|n|no|true|false)$/i.test(args[index + 1] ?? "");
  return isBare ? "--reports=y" : arg;
}

/** Writes out a flag that is cut short, such as `--max-line=120`, or that has a former name. */
function inFull(arg: string, commandFlags: readonly string[]): string {
  const [, name = "", value = ""] = /^--([a-z][\w-]*)(=.*)?$/s.exec(arg) ?? [];
  if (name === "" || commandFlags.includes(name)) return arg;
  const option = optionName(name);
  const isOption = isOptionName(option) || isSwitchName(option) || isDroppedOption(option);
  if (isOption && !option.startsWith(name)) return `--${option}${value}`;
  const options = isOption ? [option] : optionsStartingWith(name);
  const meant =
    option === name && isOption ? options : [...commandFlags.filter((it) => it.startsWith(name)), ...options];
  if (meant.length > 1)
    throw new UsageError(`--${name} may be short for --${meant.slice(0, 3).join(" or --")}: write it out`);
  return `--${meant[0] ?? name}${value}`;
}

/** Undefined when the arguments only asked for help. */
export function parseFlags(written: readonly string[]): CheckFlags | undefined {
  const command = new Command("hunklint check")
    .description("Lint files and folders, as Pylint does.")
    .argument("[paths...]", "files, folders, globs or dotted module names; by default the current folder")
    .version(`hunklint ${packageVersion()}`, "--version", "show the version")
    .option("--rcfile <file>", "use this configuration for every file, not the one nearest to each")
    .option("--no-venv", NO_VENV_HELP)
    .option("--fix", "apply the fixes that cannot change behaviour")
    .option("--diff", "print what --fix would change, and change nothing")
    .option("--unsafe-fixes", "with --fix or --diff, also those that can")
    .option("--long-help", "show this, and every option of Pylint")
    .addHelpText("after", EPILOGUE);
  const questions = QUESTIONS.map(({ flag, description, answer }) => ({
    option: new Option(flag, description),
    answer,
  }));
  const commandFlags = [
    "help",
    ...[...command.options, ...questions.map(({ option }) => option)].map((it) => it.name()),
  ];
  const end = written.includes("--") ? written.indexOf("--") : written.length;
  const args = [
    ...written
      .slice(0, end)
      .map((arg) => inFull(arg, commandFlags))
      .map(withReportsValue),
    ...written.slice(end),
  ];

  const options = LISTED_OPTIONS.map(([flags, description]) => new Option(flags, description));
  // An unknown `--name=value` may be a plugin's, which only the whole configuration can tell.
  const others = args.flatMap((arg) => {
    const [, name = "", value] = /^--([a-z][\w-]*)(=)?/.exec(arg) ?? [];
    return !commandFlags.includes(name) && (value || (name && isDroppedOption(name))) ? name : [];
  });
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

  for (const { option } of questions) command.addOption(option);

  if (!parseArguments(command, args)) return undefined;
  const { venv, rcfile, fix, diff, unsafeFixes, longHelp, helpMsg = [] } = command.opts();
  if (longHelp) {
    command.addHelpText("after", `\n${listOptions()}`).outputHelp();
    return undefined;
  }
  const question = questions.find(({ option }) => command.getOptionValue(option.attributeName()));
  const answer = question && ((configuration: Configuration) => question.answer(configuration, helpMsg));
  return { paths: command.args, settings, venv, rcfile, fix, diff, unsafeFixes, answer };
}
