// Args:
//     size (int): How many.
import {
  type Documentation,
  type DocumentedParameter,
  type DocumentedValue,
  exceptionNames,
  looksLikeType,
  propertyInSummary,
  splitAtColon,
} from "./documentation.js";
import {
  countKinds,
  type Entry,
  entriesOf,
  entriesUnder,
  indentOf,
  PARAMETER_TITLE,
  RAISES_TITLE,
  RETURNS_TITLE,
  type Section,
  YIELDS_TITLE,
} from "./sections.js";

function sectionsOf(lines: readonly string[]): Section[] {
  const sections: Section[] = [];
  for (const [index, line] of lines.entries()) {
    const title = /^\s*([A-Z][A-Za-z ]*):\s*$/.exec(line)?.[1];
    if (!title) continue;
    let end = index + 1;
    while (end < lines.length && indentOf(lines[end] ?? "") > indentOf(line)) end++;
    sections.push({ title, entries: entriesOf(lines.slice(index + 1, end)) });
  }
  return sections;
}

function parameterOf({ head, rest }: Entry): DocumentedParameter[] {
  const [label = "", description = ""] = splitAtColon(head + rest) ?? [];
  const [, name, type] = /^([\\*]*[\p{ID_Continue}\\]+)\s*(\(.+\))?$/u.exec(label) ?? [];
  if (!name) return [];
  return [{ name: name.replaceAll("\\", ""), hasDescription: description !== "", hasType: type !== undefined }];
}

function resultOf(entries: readonly Entry[]): DocumentedValue {
  const values = entries.map(({ head, rest }) => {
    const [type = "", description = ""] = splitAtColon(head + rest) ?? [];
    const hasType = looksLikeType(type);
    return { hasType, hasDescription: !hasType || description !== "" };
  });
  return { hasDescription: values.some((it) => it.hasDescription), hasType: values.some((it) => it.hasType) };
}

function exceptionsOf({ head, rest }: Entry): string[] {
  const [names = "", description = ""] = splitAtColon(head + rest) ?? [];
  return looksLikeType(names) && description !== "" ? exceptionNames(names) : [];
}

export function readGoogle(lines: readonly string[]): Documentation {
  const sections = sectionsOf(lines);
  const property = propertyInSummary(lines);
  return {
    sectionCount: countKinds(sections) + Number(property.hasType),
    parameters: entriesUnder(sections, PARAMETER_TITLE).flatMap(parameterOf),
    exceptions: entriesUnder(sections, RAISES_TITLE).flatMap(exceptionsOf),
    returns: resultOf(entriesUnder(sections, RETURNS_TITLE)),
    yields: resultOf(entriesUnder(sections, YIELDS_TITLE)),
    property,
  };
}
