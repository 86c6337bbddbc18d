// What Google's and NumPy's docstrings share: titled sections of entries, each going on over indented lines.

export interface Entry {
  readonly head: string;
  /** The lines that are indented below it, joined. */
  readonly rest: string;
}

export const PARAMETER_TITLE = /^(?:Keyword )?(?:Args|Arguments|Parameters)$/;
export const RETURNS_TITLE = /^Returns?$/;
export const YIELDS_TITLE = /^Yields?$/;
export const RAISES_TITLE = /^Raises$/;

export interface Section {
  readonly title: string;
  readonly entries: readonly Entry[];
}

/** Infinite for a blank line, which never ends a block. */
export function indentOf(line: string): number {
  const indent = line.search(/\S/);
  return indent < 0 ? Number.POSITIVE_INFINITY : indent;
}

export function entriesOf(lines: readonly string[]): Entry[] {
  const entries: { head: string; rest: string }[] = [];
  const indent = indentOf(lines.find((line) => line.trim() !== "") ?? "");
  for (const line of lines) {
    const last = entries.at(-1);
    if (line.trim() === "") continue;
    if (last && indentOf(line) > indent) last.rest += ` ${line.trim()}`;
    else entries.push({ head: line.trim(), rest: "" });
  }
  return entries;
}

export function entriesUnder(sections: readonly Section[], title: RegExp): Entry[] {
  return sections.filter((section) => title.test(section.title)).flatMap(({ entries }) => entries);
}

export function countKinds(sections: readonly Section[]): number {
  const kinds = [PARAMETER_TITLE, RETURNS_TITLE, YIELDS_TITLE, RAISES_TITLE];
  return kinds.filter((kind) => sections.some(({ title }) => kind.test(title))).length;
}
