// Files that a program wrote. Nobody will polish them, so a review shows only what is certain there.
import ignore from "ignore";
import { decodeText } from "../analyzer/config/files/decode-text.js";
import type { SourceFile } from "../analyzer/project/file-cache.js";
import { remember } from "../analyzer/project/memo.js";
import { folderOf, foldersUpFrom, joinPath, relativeTo } from "../analyzer/project/paths.js";
import type { Snapshot } from "../analyzer/snapshot.js";
import { hasGeneratedHeader } from "../analyzer/source/generated-header.js";

const PROTOBUF_OUTPUT = /_pb2(?:_grpc)?\.pyi?$/;
/** Django numbers its migrations, and Alembic's name the revision before them. */
const NUMBERED_MIGRATION = /(?:^|\/)migrations\/(?:[^/]+\/)*\d[^/]*\.py$/;
const ALEMBIC_REVISION = /^down_revision\b[^=\n]*=/m;

interface Attribute {
  readonly matches: (path: string) => boolean;
  readonly isGenerated: boolean | undefined;
}

/** `linguist-generated` in a `.gitattributes` has the last word, either way. */
export function generatedTest(snapshot: Snapshot): (file: SourceFile) => boolean {
  const attributes = new Map<string, Attribute[]>();
  const answers = new Map<string, boolean>();
  const declared = (path: string) =>
    foldersUpFrom(folderOf(path))
      .map((folder) =>
        remember(attributes, folder, () => readAttributes(snapshot.read(joinPath(folder, ".gitattributes")))).findLast(
          ({ matches }) => matches(relativeTo(folder, path)),
        ),
      )
      .find(Boolean)?.isGenerated;
  return (file) => remember(answers, file.path, () => declared(file.path) ?? looksGenerated(file));
}

function readAttributes(bytes: Uint8Array | undefined): Attribute[] {
  return (bytes ? decodeText(bytes).split("\n") : []).flatMap((line) => {
    const [, quoted, bare, rest = ""] = /^\s*(?:"([^"]*)"|([^\s#]\S*))(.*)/.exec(line) ?? [];
    const [, sign, value = "true"] = /\s([-!]?)linguist-generated(?:=(\S*))?(?!\S)/.exec(rest) ?? [];
    if (sign === undefined) return [];
    const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(quoted ?? bare ?? "");
    const isGenerated = sign === "!" ? undefined : sign === "" && value.toLowerCase() !== "false";
    return { matches: (path: string) => rules.ignores(path), isGenerated };
  });
}

function looksGenerated({ path, tree }: SourceFile): boolean {
  if (PROTOBUF_OUTPUT.test(path) || NUMBERED_MIGRATION.test(path)) return true;
  const { text } = tree.source;
  return hasGeneratedHeader(text) || ALEMBIC_REVISION.test(text);
}
