// Which files may hold a direct subclass of a class, found without parsing them.
import type { SourceFile } from "./file-cache.js";
import { looseText } from "./logical-lines.js";
import { modulesMentioning } from "./mentions.js";
import type { SourceModule } from "./module.js";
import type { Project } from "./project.js";

/** Up to the first `):`, which may be too far but is never too near for a list of bases. */
const BASES = /\bclass\s+[^\s(:]+(?:\s*\[[^\]]*\]+)?\s*\(([\s\S]{0,2000}?)\)\s*:/g;
const WORD = /[\w\u0080-\uffff]+/g;

interface Headers {
  readonly words: ReadonlySet<string>;
  /** A base that is the result of a call can be any class that the file knows. */
  readonly hasCall: boolean;
}

function scanHeaders({ bytes }: SourceFile): Headers {
  const lists = Array.from(looseText(bytes).matchAll(BASES), ([, bases]) => bases).join();
  return { words: new Set(lists.match(WORD)), hasCall: lists.includes("(") };
}

/** `import Name as Other`, `Other = module.Name`, or a choice between it and another class. */
function mayRename(file: SourceFile, name: string, { words }: Headers): boolean {
  const renaming = new RegExp(
    `\\b${name}\\s+as\\s+(\\w+)|^[ \\t]*(\\w+)[ \\t]*(?::[^=\\n]*)?=[^\\n]*\\b${name}\\b`,
    "gm",
  );
  return [...looseText(file.bytes).matchAll(renaming)].some(([, alias, target]) => words.has(alias ?? target ?? ""));
}

export interface PossibleHeir {
  readonly module: SourceModule;
  /** When false, only a class whose header has the name can derive from it. */
  readonly mayHideName: boolean;
}

/** In path order. */
export function modulesDerivingFrom(project: Project, name: string): PossibleHeir[] {
  return modulesMentioning(project, name).flatMap((module) => {
    const file = project.file(module.path);
    const headers = file.derive(scanHeaders);
    if (headers.words.size === 0) return [];
    const mayHideName = headers.hasCall || !/^\w+$/.test(name) || mayRename(file, name, headers);
    return mayHideName || headers.words.has(name) ? { module, mayHideName } : [];
  });
}
