// Reads the usual `init-hook`, which adds folders to `sys.path`, without running it.
import { posix } from "node:path";

/** The functions that only spell a path. Relative paths start at the configuration's folder. */
const PATH_FUNCTIONS: ReadonlyMap<string, (parts: string[]) => string | undefined> = new Map([
  ...["abspath", "realpath", "normpath", "str", "Path", "join"].map(
    (name) => [name, (parts: string[]) => posix.join(...parts)] as const,
  ),
  ["getcwd", () => "."],
  ["cwd", () => "."],
  ["dirname", ([path]) => path && posix.join(path, "..")],
  ["find_pylintrc", () => "pylintrc"],
  ["find_default_config_files", () => "pylintrc"],
  ["next", ([path]) => path],
]);

const LITERAL = String.raw`"[^"\n]*"`;
const LITERALS = String.raw`\s*((?:${LITERAL}\s*(?:,\s*)?)*)`;
const CALL = new RegExp(String.raw`(?<![\w.])(?:\w+\.)*(\w+)\(${LITERALS}\)`, "g");
const ADDITION = new RegExp(
  String.raw`^sys\.path(?:\.append\(|\.insert\(\s*-?\d+\s*,|\.extend\(\s*[[(]|\s*\+=\s*\[|\[0?:0\]\s*=\s*\[)${LITERALS}[\])\s]+$`,
);
const HARMLESS = /^(?:|pass|import [\w., ]+|from [\w.]+ import [\w, ]+|sys\.setrecursionlimit\([\d\s*_]+\))$/;

const textsOf = (literals: string) => [...literals.matchAll(/"([^"]*)"/g)].map(([, text = ""]) => text);

/** Works from the inside out: `os.path.join(os.getcwd(), "src")` becomes `"src"`. */
function withPathsSpelt(statement: string): string {
  const simpler = statement
    .replace(CALL, (call, name: string, literals: string) => {
      const path = PATH_FUNCTIONS.get(name)?.(textsOf(literals));
      return path === undefined ? call : `"${path}"`;
    })
    .replace(/"\.(?:resolve|absolute|as_posix)\(\)/g, '"')
    .replace(/"\.joinpath\(\s*"([^"]*)"\s*\)/g, '/$1"')
    .replace(/"\.parent\b/g, '/.."')
    .replace(/"\s*\+\s*"(?=[^\s,)])/g, "")
    .replace(/(?<=[^\s,(])"\s*\/\s*"(?=[^\s,)])/g, "/");
  return simpler === statement ? statement : withPathsSpelt(simpler);
}

/** Longer hooks do more than this reader knows. */
const MAX_LENGTH = 2000;

/** The folders that the hook adds; undefined when it does anything else. */
export function pathsAddedBy(hook: string): string[] | undefined {
  if (hook.length > MAX_LENGTH) return undefined;
  const paths: string[] = [];
  // A line break after a backslash, or beside the bracket or comma of a call, ends no statement.
  const flat = hook.replace(/'([^'"\n]*)'/g, '"$1"').replace(/\\\n|(?<=[[(,])\s*\n|\n\s*(?=[\])])/g, " ");
  for (const written of flat.split(/[;\n]/)) {
    const statement = withPathsSpelt(written.trim());
    const literals = ADDITION.exec(statement)?.[1];
    if (literals !== undefined) paths.push(...textsOf(literals).map((path) => path || "."));
    else if (!HARMLESS.test(statement)) return undefined;
  }
  return paths;
}
