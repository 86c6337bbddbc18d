import type { Options } from "../../analyzer/config/options.js";
import { formatFindings, isOutputFormat, type Listing, OUTPUT_FORMATS, type OutputFormat } from "../output/formats.js";
import { compileTemplate } from "../output/template.js";
import { wantsColour } from "../output/terminal.js";
import { UsageError } from "../usage-error.js";
import type { FileWriter } from "./files.js";

export interface Output {
  readonly format: OutputFormat;
  /** Standard output when empty. */
  readonly file: string;
  readonly template: string | undefined;
  readonly hasColour: boolean;
}

/** Pylint's other formats that are text with a template. */
const TEXT_VARIANTS = new Map([
  ["colorized", ""],
  ["no-header", ""],
  ["parseable", "{path}:{line}: [{msg_id}({symbol}), {obj}] {msg}"],
  ["msvs", "{path}({line}): [{msg_id}({symbol}){obj}] {msg}"],
]);

/** Reads `output-format`, which is a list of `FORMAT` or `FORMAT:FILE`. */
export function outputsOf(options: Options): Output[] {
  compileTemplate(options["msg-template"]);
  return (options["output-format"] || "text").split(",").map((written) => {
    const [name = "", ownFile] = written.trim().split(/:(.*)/s);
    const variant = name.toLowerCase();
    const format = TEXT_VARIANTS.has(variant) ? "text" : variant;
    if (!isOutputFormat(format)) {
      throw new UsageError(`\`output-format\` must be one of ${OUTPUT_FORMATS.join(", ")}: got \`${name}\``);
    }
    const file = ownFile ?? options.output;
    const hasColour = wantsColour({ isTTY: variant === "colorized" || (file === "" && process.stdout.isTTY) });
    return { format, file, hasColour, template: options["msg-template"] || TEXT_VARIANTS.get(variant) };
  });
}

/** What follows the findings in the text format. */
interface Footer {
  readonly reports: string;
  readonly summary: readonly string[];
}

export function writeOutputs(
  outputs: readonly Output[],
  listing: Listing,
  { reports, summary }: Footer,
  write: FileWriter,
): void {
  for (const { format, file, template, hasColour } of outputs) {
    let text = formatFindings(format, { ...listing, template, hasColour });
    if (format === "text") text += reports;
    if (format === "text" && summary.length > 0) text += `${text && "\n"}${summary.join("\n")}\n`;
    if (file === "") process.stdout.write(text);
    else write(file, text);
  }
  // Reports have no place in the other formats, and must not spoil them.
  if (outputs.every(({ format }) => format !== "text")) process.stderr.write(reports);
}
