// Most of a library's text is the bodies of functions, which cost more to parse than a review does, and say little of
// how it is used. They are left out, apart from those that shape a class, a module or another function.
import { codeOf, type LogicalLine, logicalLines, looseText } from "../summary/logical-lines.js";

const HEADER = /^(?:async\s+)?def\s+(\w+)/;
/** What they assign or return is what an instance has, or they answer for names that nothing defines. */
const SHAPING_FUNCTION = /^__(?:init|new|prepare|init_subclass|post_init|set_name|get|getattr|getattribute|setattr)__$/;
const SHAPING_CODE =
  /\b(?:def|class|global|yield|setattr|__setattr__|__dict__|__class__ =|globals|locals|vars|exec|modules|meta_path|__path__)\b|[Dd]eprecat/;
/** `self.size = ` and `self.size: int = `, at the start of a statement. */
const STORE = /^(\w+\.\w+\s*(?::[^=\n(]+)?)=(?!=)/;
/** `self.a, self.b = `, `x = self.a = ` and `with open() as self.file`, in which we do not look for the names. */
const HIDDEN_STORE =
  /\b(?:self|cls)\.\w+\s*(?:=(?!=)|[,)\]][^=(]*[^=!<>]=(?!=))|\b(?:as|for)\s+(?:self|cls)\.|^self\.\w+\s*:/;
const MAX_KEPT_STATEMENTS = 2;
/** Bound nowhere, so that its value is unknown. */
const UNSEEN = "__unseen__";

/**
 * The module with each other body cut down to the attributes that it assigns, and a call of something unknown with its
 * parameters. Every line keeps its number.
 */
export function declarationsOf(bytes: Uint8Array): Uint8Array {
  const text = looseText(bytes);
  if (text.includes("\ufffd")) return bytes;
  const lines = logicalLines(text);
  let kept = "";
  let from = 0;
  for (let index = 0; index < lines.length; index++) {
    const header = lines[index];
    const name = header && HEADER.exec(text.slice(header.start, header.end))?.[1];
    if (!header || name === undefined) continue;
    const first = index + 1;
    while ((lines[index + 1]?.indent ?? 0) > header.indent) index++;
    const body = lines.slice(first, index + 1);
    const [start, end] = [body[0]?.start, body.at(-1)?.end];
    const outline = SHAPING_FUNCTION.test(name) ? undefined : outlineOf(text, header, body);
    if (outline === undefined || start === undefined || end === undefined) continue;
    kept += text.slice(from, start) + outline;
    from = end;
  }
  return from === 0 ? bytes : Buffer.from(kept + text.slice(from));
}

/** Undefined when the body must stay. */
function outlineOf(text: string, header: LogicalLine, body: readonly LogicalLine[]): string | undefined {
  const [first, last] = [body[0], body.at(-1)];
  if (!first || !last || body.length <= MAX_KEPT_STATEMENTS) return undefined;
  const hasDocstring = first.strings[0]?.end === first.end;
  if (/[Dd]eprecat/.test(text.slice(first.start, first.end))) return undefined;
  if (SHAPING_CODE.test(text.slice(hasDocstring ? first.end : first.start, last.end))) return undefined;
  // It may be abstract, or never return.
  if (last.indent === first.indent && /^(?:raise\b|sys\.exit)/.test(text.slice(last.start, last.end))) return undefined;

  const statements: string[] = [];
  for (const line of body) {
    if (!/\w\.\w/.test(text.slice(line.start, line.end))) continue;
    const code = codeOf(text, line);
    const [store = "", target] = STORE.exec(code) ?? [];
    if (HIDDEN_STORE.test(code.slice(store.length))) return undefined;
    if (target !== undefined) statements.push(`${text.slice(line.start, line.start + target.length)}= ${UNSEEN}`);
  }
  const parameters = codeOf(text, header).matchAll(/[(,]\s*\*{0,2}([A-Za-z_]\w*)(?=\s*[,:=)])/g);
  statements.push(`return ${UNSEEN}(${[...parameters].map(([, name]) => name).join(", ")})`);
  return statements.join("; ") + "\n".repeat(last.endLine - first.line);
}
