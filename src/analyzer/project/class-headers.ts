// Which files may hold a direct subclass of a class, found without parsing them.
import type { SourceFile } from "./file-cache.js";
import { looseText } from "./logical-lines.js";
import { modulesMentioning } from "./mentions.js";
import type { SourceModule } from "./module.js";
import type { Project } from "./project.js";

/** Up to the first `):`, which may be too far but is never too near for a list of bases. */
const BASES = /\bclass\s+[^\s(:]+(?:\s*\[[^\]]*\]+)?\s*\(([\s\S]{0,2000}?)\)\s*:/g;
const WORD = /[\w\u0080-\uffff]+/g;

/** `import Name as Other`, and `Other = ...` with all that the line mentions. */
const RENAMING = /\b(\w+)\s+as\s+(\w+)|^[ \t]*(\w+)[ \t]*(?::[^=\n]*)?=([^\n]*)/gm;

interface Headers {
  readonly words: ReadonlySet<string>;
  /** The words that one of those may be another name for. */
  readonly renamed: ReadonlySet<string>;
  /** A base that is the result of a call can be any class that the file knows. */
  readonly hasCall: boolean;
}

function scanHeaders({ bytes }: SourceFile): Headers {
  const text = looseText(bytes);
  const lists = Array.from(text.matchAll(BASES), ([, bases]) => bases).join();
  const words = new Set(lists.match(WORD));
  const renamed = new Set<string>();
  for (const [, imported, alias, target, value] of words.size > 0 ? text.matchAll(RENAMING) : []) {
    if (words.has(alias ?? target ?? "")) for (const word of (imported ?? value)?.match(WORD) ?? []) renamed.add(word);
  }
  return { words, renamed, hasCall: lists.includes("(") };
}

export interface PossibleHeir {
  readonly module: SourceModule;
  /** When false, only a class whose header has the name can derive from it. */
  readonly mayHideName: boolean;
}

/** For a class that the file at `home` defines. In path order. */
export function modulesDerivingFrom(project: Project, name: string, home: string): PossibleHeir[] {
  return modulesMentioning(project, name).flatMap((module) => {
    const { words, renamed, hasCall } = project.file(module.path).derive(scanHeaders);
    const mayHideName = hasCall || renamed.has(name);
    // Large repositories have many classes of one name.
    return (mayHideName || words.has(name)) && project.imports.leadsTo(module.path, home)
      ? { module, mayHideName }
      : [];
  });
}
