import { endLineOf } from "../../analyzer/syntax/navigate.js";
import type { Side } from "../changes/file-diff.js";
import { firstLineOf } from "../identity/outline.js";
import type { Sighting } from "../identity/sighting.js";
import type { Cause } from "../verdict.js";
import type { Contact } from "./spread.js";

/** The changed line that most likely brought about a finding on an unchanged one. */
export function causeOf(sighting: Sighting, contacts: readonly Contact[]): Cause | undefined {
  const { line, endLine = line, subject } = sighting.finding;
  const words = new Set(subject.flatMap((text) => text.match(/[\p{L}\p{N}_]+/gu) ?? []));
  const withCause = contacts.filter(({ cause }) => cause);
  const onLine = withCause.filter(({ node }) => node.line >= line && node.line <= endLine);
  const named = (contact: Contact) => words.has(contact.name);
  const earlier = () => withCause.filter(({ node }) => node.line < line).sort((a, b) => b.node.line - a.node.line);
  return (
    (onLine.find(named) ?? onLine[0])?.cause ??
    changeNaming(words, sighting) ??
    changeInOwner(sighting) ??
    (withCause.find(named) ?? earlier()[0] ?? withCause[0])?.cause
  );
}

/** Such as the removal of an import's last use. */
function changeNaming(words: ReadonlySet<string>, { pair }: Sighting): Cause | undefined {
  const find = (side: Side) => {
    const file = pair[side];
    const names = (line: number) => file?.parsed.source.lineText(line).match(/[\p{L}\p{N}_]+/gu) ?? [];
    const line =
      words.size > 0
        ? pair.diff.changedLines(side).find((line) => names(line).some((name) => words.has(name)))
        : undefined;
    return file && line !== undefined ? { path: file.path, line, side } : undefined;
  };
  return find("base") ?? find("head");
}

/** Such as the branch that took a function over a limit. */
function changeInOwner({ owner, pair }: Sighting): Cause | undefined {
  for (const node of owner.nodes) {
    const line = pair.diff.firstChange("head", firstLineOf(node), endLineOf(node));
    if (line !== undefined) return { path: owner.file.path, line, side: "head" };
  }
  return undefined;
}
