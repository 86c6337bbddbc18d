// Parameters
// ----------
// size : int
//     How many.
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
  PARAMETER_TITLE,
  RAISES_TITLE,
  RETURNS_TITLE,
  type Section,
  YIELDS_TITLE,
} from "./sections.js";

function sectionsOf(lines: readonly string[]): Section[] {
  const underlines = lines.flatMap((line, index) => (index > 0 && /^\s*[-=]{2,}\s*$/.test(line) ? index : []));
  return underlines.map((underline, place) => ({
    title: lines[underline - 1]?.trim() ?? "",
    entries: entriesOf(lines.slice(underline + 1, (underlines[place + 1] ?? lines.length + 1) - 1)),
  }));
}

/** One entry may be for several: `x, y : float`. A type alone says enough to count as a description too. */
function parametersOf({ head, rest }: Entry): DocumentedParameter[] {
  const [label, type] = splitAtColon(head) ?? [head, ""];
  const names = label.replaceAll("\\", "").split(/\s*,\s*/);
  if (!names.every((name) => /^\*{0,2}\p{ID_Continue}+$/u.test(name)) || (type === "" && rest === "")) return [];
  return names.map((name) => ({ name, hasDescription: true, hasType: type !== "" }));
}

function resultOf(entries: readonly Entry[]): DocumentedValue {
  return { hasDescription: entries.some(({ rest }) => rest !== ""), hasType: entries.length > 0 };
}

function exceptionsOf({ head, rest }: Entry): string[] {
  return looksLikeType(head) && rest !== "" ? exceptionNames(head) : [];
}

export function readNumpy(lines: readonly string[]): Documentation {
  const sections = sectionsOf(lines);
  const asides = entriesUnder(sections, /^Other Parameters$/).flatMap(parametersOf);
  const property = propertyInSummary(lines);
  return {
    sectionCount: countKinds(sections) + Number(property.hasType),
    parameters: [
      ...entriesUnder(sections, PARAMETER_TITLE).flatMap(parametersOf),
      ...asides.map((parameter) => ({ ...parameter, isAside: true })),
    ],
    exceptions: entriesUnder(sections, RAISES_TITLE).flatMap(exceptionsOf),
    returns: resultOf(entriesUnder(sections, RETURNS_TITLE)),
    yields: resultOf(entriesUnder(sections, YIELDS_TITLE)),
    property,
  };
}
