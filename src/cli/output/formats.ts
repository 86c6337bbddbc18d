import { formatGithub } from "./github.js";
import { formatJson, formatJson2 } from "./json.js";
import type { Listing } from "./listing.js";
import { formatSarif } from "./sarif.js";
import { formatText } from "./text.js";

export type { ListedFinding, Listing } from "./listing.js";

const FORMATTERS = { text: formatText, json: formatJson, json2: formatJson2, github: formatGithub, sarif: formatSarif };

export type OutputFormat = keyof typeof FORMATTERS;

export const OUTPUT_FORMATS = Object.keys(FORMATTERS);

export function isOutputFormat(name: string): name is OutputFormat {
  return Object.hasOwn(FORMATTERS, name);
}

/** The findings alone: a command adds its own summary to the text format. */
export function formatFindings(format: OutputFormat, listing: Listing): string {
  return FORMATTERS[format](listing);
}
