// Which names differ between two releases of a package, found without parsing either.

import { codeOf, logicalLines, looseText } from "../summary/logical-lines.js";
import { declarationsOf } from "./declarations-of.js";
import type { Distribution } from "./distributions.js";

const HEADER = /^(?:async\s+)?(?:def|class)\s+(\w+)/;
const TARGET = /^(?:\w+\.)?(\w+)\s*[:=]/;

/** What a definition, a parameter, an attribute or an import that the new release lacks or has altered is called. */
export function namesChangedBetween(old: Distribution, now: Distribution): Set<string> {
  const names = new Set<string>();
  for (const path of old.files.all) {
    const [before, after = new Uint8Array()] = [old.read(path), now.read(path)];
    if (!before || Buffer.compare(before, after) === 0) continue;
    const kept = declarationsIn(after);
    for (const [declaration, declared] of declarationsIn(before)) {
      const others = kept.get(declaration);
      for (const [name, form] of declared) if (others?.get(name) !== form) names.add(name);
    }
  }
  for (const word of ["self", "cls", "import", "from", "as"]) names.delete(word);
  return names;
}

/** For each definition, by its dotted name: the names that it brings, each with as much of its form as matters. */
function declarationsIn(bytes: Uint8Array): Map<string, Map<string, string>> {
  const text = looseText(declarationsOf(bytes));
  const declarations = new Map<string, Map<string, string>>();
  const open: { readonly indent: number; readonly name: string }[] = [];
  let decorators = "";
  const declare = (owner: string, name: string, form = "") => {
    const declared = declarations.get(owner) ?? new Map<string, string>();
    declarations.set(owner, declared.set(name, (declared.get(name) ?? "") + form));
  };
  for (const line of logicalLines(text)) {
    while ((open.at(-1)?.indent ?? -1) >= line.indent) open.pop();
    const owner = open.map(({ name }) => name).join(".");
    const code = codeOf(text, line).replace(/\s+/g, " ");
    const name = HEADER.exec(code)?.[1];
    if (name !== undefined) {
      // A constructor is called by its class's name.
      declare(owner, /^__(?:init|new)__$/.test(name) ? (open.at(-1)?.name ?? name) : name, decorators + code);
      for (const [, parameter = ""] of code.matchAll(/[(,] ?(\w+)(?= ?[,:=)])/g))
        declare(`${owner}.${name}`, parameter);
      open.push({ indent: line.indent, name });
    } else if (/^(?:from|import) /.test(code)) {
      for (const [word] of code.matchAll(/\w+/g)) declare(owner, word);
    } else {
      for (const statement of code.split("; ")) {
        const target = TARGET.exec(statement)?.[1];
        if (target !== undefined) declare(owner, target);
      }
    }
    decorators = code.startsWith("@") ? decorators + code : "";
  }
  return declarations;
}
