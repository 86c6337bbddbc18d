// Which files use a name in a certain way, judged by their text. A common name is in most files of a large repository,
// and parsing them all would take a review past its limits.
import { looseText } from "./logical-lines.js";
import { remember } from "./memo.js";
import { modulesMentioning } from "./mentions.js";
import type { SourceModule } from "./module.js";
import type { Project } from "./project.js";

/** A search that would parse more files than this has no answer. */
export const MAX_SEARCHED_FILES = 300;

/** What may follow a target: its annotation or the rest of its tuple, and then `=` or the `in` of a loop. */
const AFTER_TARGET = String.raw`\s*(?::[^=\n]+|[,)\]][\w\s.,*()[\]]{0,400}?)?(?:=(?!=)|\bin\b)`;

/** Each matches every such use, and perhaps more. */
const SPELLINGS = {
  /** As an attribute, or through `setattr`. */
  stored: (name: string) =>
    String.raw`\.\s*${name}(?!\w)${AFTER_TARGET}|\bas\s[^\n:]*\.${name}(?!\w)|["']${name}["']\s*,`,
  called: (name: string) => String.raw`(?<!\bclass\s+)${name}\s*\(`,
  keyword: (name: string) => String.raw`(?<![\w.])${name}\s*=(?!=)|["']${name}["']`,
  key: (name: string) => `["']${name}["']:`,
};

const known = new WeakMap<Project, Map<string, readonly SourceModule[]>>();

/** In path order. */
export function modulesWhere(project: Project, name: string, use: keyof typeof SPELLINGS): readonly SourceModule[] {
  const answers = remember(known, project, () => new Map<string, readonly SourceModule[]>());
  return remember(answers, `${use} ${name}`, () => {
    const pattern = new RegExp(SPELLINGS[use](name.replace(/[^\w\u0080-\uffff]/g, "\\$&")));
    return modulesMentioning(project, name).filter(({ path }) => pattern.test(looseText(project.file(path).bytes)));
  });
}
