import { posix } from "node:path";
import { baseNameOf, folderOf, joinPath } from "../../project/paths.js";
import { SettingTable } from "./setting-table.js";
import { emptySettings, type PerFileIgnore, type ToolFiles, type ToolSettings } from "./tool-settings.js";

/** In Ruff's order of preference. */
const FILE_NAMES = [".ruff.toml", "ruff.toml", "pyproject.toml"];

export function readRuff(folder: string, files: ToolFiles): ToolSettings | undefined {
  for (const name of FILE_NAMES) {
    const settings = readRuffFile(joinPath(folder, name), files);
    if (settings) return settings;
  }
  return undefined;
}

export function readRuffFile(path: string, files: ToolFiles): ToolSettings | undefined {
  const table = open(path, files);
  return table && merged(folderOf(path), withExtended([table], files));
}

function open(path: string, files: ToolFiles): SettingTable | undefined {
  return SettingTable.open(path, baseNameOf(path) === "pyproject.toml" ? ["tool", "ruff"] : [], files);
}

/** Follows `extend`, and gives the furthest file first. */
function withExtended(chain: readonly [SettingTable, ...SettingTable[]], files: ToolFiles): readonly SettingTable[] {
  const [table] = chain;
  const written = table.text("extend");
  if (written === undefined) return chain;
  const path = posix.join(folderOf(table.path), written.replaceAll("\\", "/"));
  const isCircular = chain.some((other) => other.path === path);
  const extended = isCircular || path.startsWith("../") ? undefined : open(path, files);
  if (extended) return withExtended([extended, ...chain], files);
  table.passOver("extend", `\`${written}\` ${isCircular ? "leads back here" : "holds no settings that can be read"}`);
  return chain;
}

function merged(folder: string, chain: readonly SettingTable[]): ToolSettings {
  // The linter's settings stand under `lint`, and in older files at the top.
  const layers = chain.map((top) => ({ top, lint: top.table("lint") }));
  const tables = layers.flatMap(({ top, lint }) => (lint ? [top, lint] : [top]));
  const last = <Value>(values: readonly (Value | undefined)[]) => values.findLast((value) => value !== undefined);
  const patterns = (table: SettingTable | undefined, key: string) =>
    table?.list(key)?.map((glob) => ({ folder: folderOf(table.path), glob }));
  const lists = (among: readonly (SettingTable | undefined)[], ...keys: string[]) =>
    among.flatMap((table) => keys.flatMap((key) => table?.list(key) ?? []));
  return {
    ...emptySettings(folder),
    excludedPaths: [
      ...(last(chain.map((top) => patterns(top, "exclude"))) ?? []),
      ...(last(layers.map(({ lint }) => patterns(lint, "exclude"))) ?? []),
      ...chain.flatMap((top) => patterns(top, "extend-exclude") ?? []),
    ],
    choices: layers.map(({ top, lint }) => ({
      startsAfresh: (lint?.list("select") ?? top.list("select")) !== undefined,
      selected: lists([top, lint], "select", "extend-select"),
      ignored: lists([top, lint], "ignore", "extend-ignore"),
    })),
    perFileIgnores: [
      ...(last(tables.map((table) => perFileIgnores(table.table("per-file-ignores")))) ?? []),
      ...tables.flatMap((table) => perFileIgnores(table.table("extend-per-file-ignores")) ?? []),
    ],
    lineLength:
      last(tables.map((table) => table.table("pycodestyle")?.number("max-line-length"))) ??
      last(chain.map((top) => top.number("line-length"))),
    builtins: last(chain.map((top) => top.list("builtins"))) ?? [],
  };
}

function perFileIgnores(table: SettingTable | undefined): PerFileIgnore[] | undefined {
  return table?.keys.map((glob) => ({ folder: folderOf(table.path), glob, ignored: table.list(glob) ?? [] }));
}
