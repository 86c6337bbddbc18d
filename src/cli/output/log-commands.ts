// A CI runner reads commands out of a job's log: `::name` at the start of a line, and `##[name]` anywhere in it.

const BRACKET_COMMAND = /(##(?:vso)?)\[/g;

export function withoutBracketCommands(text: string): string {
  return text.includes("##") ? text.replace(BRACKET_COMMAND, "$1\\x5b") : text;
}

export function withoutCommands(lines: string): string {
  return withoutBracketCommands(lines).replace(/^([^\S\n]*)::/gm, "$1\\x3a:");
}

/** It parses to the same value as `JSON.stringify` gives. No line of JSON starts with `::`. */
export function jsonForLog(value: unknown, indent: number): string {
  return `${JSON.stringify(value, undefined, indent).replace(BRACKET_COMMAND, "$1\\u005b")}\n`;
}
