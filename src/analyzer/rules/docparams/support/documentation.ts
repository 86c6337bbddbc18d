// What a docstring documents, whatever its style.

export interface DocumentedParameter {
  /** As written, with any stars but without backslashes. */
  readonly name: string;
  readonly hasDescription: boolean;
  readonly hasType: boolean;
  /** Under NumPy's "Other Parameters", which also lists what `**kwargs` passes on. */
  readonly isAside?: boolean;
}

export interface DocumentedValue {
  readonly hasDescription: boolean;
  readonly hasType: boolean;
}

export interface Documentation {
  /** How many kinds of section were found. The style that finds the most is taken to be the docstring's. */
  readonly sectionCount: number;
  readonly parameters: readonly DocumentedParameter[];
  /** Without their modules. */
  readonly exceptions: readonly string[];
  readonly returns: DocumentedValue;
  /** Undefined in the styles that document what is yielded as what is returned. */
  readonly yields: DocumentedValue | undefined;
  /** A property's value is documented by the summary, and its type by `:type:` or by `int: The size.` */
  readonly property: DocumentedValue;
}

export const UNDOCUMENTED: DocumentedValue = { hasDescription: false, hasType: false };

export function isDocumented(value: DocumentedValue | undefined): boolean {
  return value !== undefined && (value.hasDescription || value.hasType);
}

export function countPresent(...parts: boolean[]): number {
  return parts.filter(Boolean).length;
}

/** `KeyError` and `Timeout` for ``KeyError or :exc:`~requests.Timeout` ``. */
export function exceptionNames(written: string): string[] {
  const names = written.replace(/:\w+:(?=`)/g, "").match(/\w+(?![\w.])/g) ?? [];
  return names.filter((name) => name !== "or");
}

/** `int`, `list[int] or None` or ``:class:`Cart` ``, as opposed to the start of a sentence. */
export function looksLikeType(written: string): boolean {
  const outline = written.replace(/(?::\w+:)?`[^`]*`|[[(].*[\])]/g, "_");
  return /^[\w.~!]+(?:(?: +(?:or|of) +| *[|,] *)[\w.~!]+)*$/.test(outline);
}

/** The text up to the first colon that is outside brackets and roles, and the text after it. */
export function splitAtColon(text: string): [head: string, tail: string] | undefined {
  let depth = 0;
  for (const { 0: piece, index } of text.matchAll(/(?::\w+)*:?`[^`]*`|[[\](){}:]/g)) {
    if ("[({".includes(piece)) depth++;
    else if ("])}".includes(piece)) depth--;
    else if (piece === ":" && depth <= 0) return [text.slice(0, index).trim(), text.slice(index + 1).trim()];
  }
  return undefined;
}

/** For a summary such as `int: The size.` */
export function propertyInSummary(lines: readonly string[]): DocumentedValue {
  const summary = lines.find((line) => line.trim() !== "") ?? "";
  const [head = "", tail = summary] = splitAtColon(summary) ?? [];
  return { hasDescription: tail !== "", hasType: looksLikeType(head) };
}
