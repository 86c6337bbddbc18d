// Sphinx's `:param int size: ...` and Epytext's `@param size: ...`.
import {
  countPresent,
  type Documentation,
  type DocumentedParameter,
  exceptionNames,
  isDocumented,
  splitAtColon,
} from "./documentation.js";

const PARAMETER_TAGS = /^(?:param|parameter|arg|argument|key|keyword)$/;
const EXCEPTION_TAGS = /^(?:raises?|except|exception)$/;

/** Sphinx takes a bare `*` for emphasis, so `:param *args:` names nothing: it is `\*args`, or `args`. */
const TYPE_AND_NAME = /^(?:(.*\S)\s+)?((?:\\\*\\?\*?)?[\p{ID_Continue}\\]+)$/u;

export function readFieldList(lines: readonly string[], marker: ":" | "@"): Documentation {
  const parameters: DocumentedParameter[] = [];
  const exceptions: string[] = [];
  const bareTags = new Set<string>();
  for (const line of lines) {
    const field = line.trimStart();
    const [head] = (field.startsWith(marker) && splitAtColon(field.slice(1))) || [];
    const [, tag = "", argument = ""] = /^(\w+)(?:\s+(.*))?$/.exec(head ?? "") ?? [];
    if (argument === "") bareTags.add(tag);
    else if (EXCEPTION_TAGS.test(tag)) exceptions.push(...exceptionNames(argument));
    else if (tag === "type" || PARAMETER_TAGS.test(tag)) {
      const [, type, name] = TYPE_AND_NAME.exec(argument) ?? [];
      const hasType = tag === "type" || type !== undefined;
      if (name) parameters.push({ name: name.replaceAll("\\", ""), hasDescription: tag !== "type", hasType });
    }
  }
  const returns = { hasDescription: bareTags.has("return") || bareTags.has("returns"), hasType: bareTags.has("rtype") };
  const summary = lines.find((line) => line.trim() !== "")?.trim() ?? marker;
  const property = { hasDescription: !summary.startsWith(marker), hasType: bareTags.has("type") };
  const sectionCount = countPresent(
    parameters.length > 0,
    exceptions.length > 0,
    isDocumented(returns),
    property.hasType,
  );
  return { sectionCount, parameters, exceptions, returns, yields: undefined, property };
}
