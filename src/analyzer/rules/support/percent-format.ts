// Templates of the `%` operator, which logging also uses.

export interface PercentField {
  readonly text: string;
  readonly key: string | undefined;
  /** A `*` for the width or the precision takes a value of its own. */
  readonly stars: number;
  readonly conversion: string;
}

export interface PercentFormat {
  /** Those before the flaw, if there is one. `%%` is not among them. */
  readonly fields: readonly PercentField[];
  readonly style: "plain" | "named" | "unnamed" | "mixed";
  /** How many values the unnamed conversions take. */
  readonly valueCount: number;
  readonly flaw:
    | { readonly kind: "truncated" }
    | { readonly kind: "unknown-conversion"; readonly character: string }
    | undefined;
}

const SPECIFIER = /[-+ #0]*(?:\*|\d*)(?:\.(?:\*|\d*))?[hlL]?(.?)/suy;
const CONVERSIONS = "diouxXeEfFgGcrsa";

export function parsePercentFormat(template: string): PercentFormat {
  const fields: PercentField[] = [];
  let flaw: PercentFormat["flaw"];
  for (let at = template.indexOf("%"); at >= 0 && !flaw; ) {
    const keyEnd = endOfKey(template, at + 1);
    SPECIFIER.lastIndex = keyEnd;
    const [specifier = "", conversion = ""] = SPECIFIER.exec(template) ?? [];
    const end = keyEnd + specifier.length;
    if (conversion === "") flaw = { kind: "truncated" };
    else if (CONVERSIONS.includes(conversion)) {
      const key = keyEnd > at + 1 ? template.slice(at + 2, keyEnd - 1) : undefined;
      fields.push({ text: template.slice(at, end), key, stars: specifier.split("*").length - 1, conversion });
    } else if (conversion !== "%") flaw = { kind: "unknown-conversion", character: conversion };
    at = template.indexOf("%", end);
  }
  const valueCount = fields.reduce((sum, { key, stars }) => sum + stars + (key === undefined ? 1 : 0), 0);
  const hasKeys = fields.some(({ key }) => key !== undefined);
  const style = valueCount > 0 ? (hasKeys ? "mixed" : "unnamed") : hasKeys ? "named" : "plain";
  return { fields, style, valueCount, flaw };
}

/** Past the key's closing parenthesis; keys may hold pairs of them. */
function endOfKey(template: string, start: number): number {
  if (template[start] !== "(") return start;
  let at = start + 1;
  for (let depth = 1; depth > 0 && at < template.length; at++) {
    if (template[at] === "(") depth++;
    else if (template[at] === ")") depth--;
  }
  return at;
}
