export interface IniEntry {
  /** In lower case; "" above the first header. */
  readonly section: string;
  readonly name: string;
  readonly line: number;
  value: string;
}

export interface IniFile {
  readonly sections: readonly string[];
  readonly entries: readonly IniEntry[];
  /** Lines that are no header, entry, continuation or comment. */
  readonly strays: readonly { readonly section: string; readonly line: number }[];
}

/** Python's `configparser` dialect, which no INI library for Node follows: values go on over indented lines. */
export function parseIni(text: string): IniFile {
  const sections: string[] = [];
  const entries: IniEntry[] = [];
  const strays: { section: string; line: number }[] = [];
  let open: { entry: IniEntry; indent: number } | undefined;
  for (const [index, written] of text.split("\n").entries()) {
    const content = written.replace(/(?:^|\s)[#;].*/s, "").trim();
    if (content === "") continue;
    const indent = written.search(/\S/);
    const section = sections.at(-1) ?? "";
    const delimiter = content.search(/[=:]/);
    if (open && indent > open.indent) {
      open.entry.value += open.entry.value === "" ? content : `\n${content}`;
    } else if (/^\[.+\]/.test(content)) {
      sections.push(content.slice(1, content.lastIndexOf("]")).trim().toLowerCase());
      open = undefined;
    } else if (delimiter > 0) {
      const name = content.slice(0, delimiter).trim();
      open = { entry: { section, name, line: index + 1, value: content.slice(delimiter + 1).trim() }, indent };
      entries.push(open.entry);
    } else strays.push({ section, line: index + 1 });
  }
  return { sections, entries, strays };
}
