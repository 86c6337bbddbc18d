import { writeFileSync } from "node:fs";
import type { Options } from "../../analyzer/config/options.js";
import { formatFindings, isOutputFormat, type Listing, OUTPUT_FORMATS, type OutputFormat } from "../output/formats.js";
import { compileTemplate } from "../output/template.js";
import { wantsColour } from "../output/terminal.js";
import { UsageError } from "../usage-error.js";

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

export function writeFile(file: string, content: string | Uint8Array): void {
  try {
    writeFileSync(file, content);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${String(error).replace(/^\w*Error: (\w+: )?|, open .*/g, "")}`);
  }
}

/** `footer` follows the findings in the text format. */
export function writeOutput({ format, file, template, hasColour }: Output, listing: Listing, footer: string): void {
  const text = formatFindings(format, { ...listing, template, hasColour }) + (format === "text" ? footer : "");
  if (file === "") process.stdout.write(text);
  else writeFile(file, text);
}
