import type { FileChanges } from "../stand-in/git.js";

const MODULES_PER_PACKAGE = 25;
const LINES_PER_FUNCTION = 10;
export const LINES_PER_MODULE = 250;

export function modulePath(index: number): string {
  return `app/part${Math.floor(index / MODULES_PER_PACKAGE)}/module${index}.py`;
}

/** Ordinary code. Each module calls into the one before it in its package. */
export function moduleSource(index: number): string {
  const hasNeighbour = index % MODULES_PER_PACKAGE > 0;
  const header = [
    `"""Step ${index} of the pipeline."""`,
    "",
    ...(hasNeighbour ? [`from . import module${index - 1}`, ""] : []),
  ];
  const functions = Array.from({ length: LINES_PER_MODULE / LINES_PER_FUNCTION }, (_, number) => [
    "",
    `def step_${index}_${number}(items, limit=${number + 1}):`,
    `    """Return the weight of the items below the limit."""`,
    `    weight_${index} = ${number}`,
    "    for item in items:",
    `        if item < limit * ${index + 2}:`,
    `            weight_${index} += item % ${number + 2}`,
    `    extra = ${hasNeighbour ? `module${index - 1}.step_${index - 1}_${number}(items)` : "len(items)"}`,
    `    return weight_${index} + extra`,
    "",
  ]);
  return [...header, ...functions.flat()].join("\n");
}

export function generatedProject(modules: number): FileChanges {
  const files: Record<string, string> = { "app/__init__.py": "" };
  for (let index = 0; index < modules; index++) {
    files[modulePath(index).replace(/\w+\.py$/, "__init__.py")] = "";
    files[modulePath(index)] = moduleSource(index);
  }
  return files;
}
