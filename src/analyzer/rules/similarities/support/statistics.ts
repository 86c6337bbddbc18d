import type { Project } from "../../../project/project.js";
import type { SimilarityOptions } from "../../../summary/comparable-lines.js";
import { isNotebook } from "../../../syntax/notebook/notebook.js";

/** Over all linted files: the lines that repeat another file's, and the lines in all. */
export function duplicatedLineCounts(
  project: Project,
  options: SimilarityOptions,
): { duplicated: number; total: number } {
  let duplicated = 0;
  let total = 0;
  for (const path of project.lintedPaths) {
    if (isNotebook(path)) continue;
    for (const { count } of project.copies.in(path, options)) duplicated += count;
    const { bytes } = project.file(path);
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === 10 || at === bytes.length - 1) total++;
  }
  return { duplicated, total };
}
