import { spawn } from "node:child_process";
import { buffer, text } from "node:stream/consumers";
import { LRUCache } from "lru-cache";

export class GitError extends Error {}

export interface ListedEntry {
  readonly path: string;
  readonly mode: string;
  readonly type: string;
  readonly sha: string;
  readonly size?: number;
}

export interface DiffEntry {
  readonly sha: string;
  readonly filename: string;
  readonly previous_filename?: string;
  readonly status: string;
  /** Hunks without a header, as GitHub has them. */
  readonly patch?: string;
}

/** Text or bytes for a regular file, or null to remove it. */
export type FileChange = string | Uint8Array | null | { readonly mode: string; readonly content: string };
export type FileChanges = Readonly<Record<string, FileChange>>;

const STATUSES: Readonly<Record<string, string>> = {
  A: "added",
  D: "removed",
  M: "modified",
  R: "renamed",
  T: "changed",
};
/** Nothing of the user's own git configuration may change what the stand-in serves. */
const ISOLATED = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_NO_LAZY_FETCH: "1",
};

/** A real repository. Only `commit` writes to it. */
export class Git {
  readonly #answers = new LRUCache<string, Promise<Buffer>>({ max: 200 });
  #commits = 0;

  constructor(readonly folder: string) {}

  static async create(folder: string): Promise<Git> {
    await new Git(".").run(["init", "--quiet", "--bare", "--template=", folder]);
    return new Git(folder);
  }

  async run(args: readonly string[], input?: Uint8Array): Promise<Buffer> {
    const git = spawn("git", ["-c", "safe.directory=*", "-C", this.folder, ...args], { env: ISOLATED });
    git.stdin.on("error", () => {}).end(input);
    const exited = new Promise((resolve, reject) => git.on("close", resolve).on("error", reject));
    const [output, complaint, code] = await Promise.all([buffer(git.stdout), text(git.stderr), exited]);
    if (code !== 0) throw new GitError(complaint.trim().split("\n")[0]);
    return output;
  }

  /** For commands whose arguments are all object ids, so that the answer never changes. */
  read(...args: string[]): Promise<Buffer> {
    const key = args.join("\0");
    const answer = this.#answers.get(key) ?? this.run(args);
    this.#answers.set(key, answer);
    return answer;
  }

  async resolveCommit(revision: string): Promise<string> {
    return String(
      await this.run(["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`]),
    ).trim();
  }

  async mergeBase(a: string, b: string): Promise<string> {
    return String(await this.read("merge-base", a, b)).trim();
  }

  /** The newest first. */
  async commits(range: string, limit: number): Promise<{ sha: string; commit: { tree: { sha: string } } }[]> {
    const lines = String(await this.read("log", "--topo-order", `-${limit}`, "--format=%H %T", range, "--")).split(
      "\n",
    );
    return lines.filter(Boolean).map((line) => {
      const [sha = "", tree = ""] = line.split(" ");
      return { sha, commit: { tree: { sha: tree } } };
    });
  }

  async list(tree: string, isRecursive: boolean, path?: string): Promise<ListedEntry[]> {
    const flags = ["--full-tree", "-z", "-l", ...(isRecursive ? ["-r", "-t"] : [])];
    const listing = await this.read("ls-tree", ...flags, tree, ...(path ? ["--", path] : []));
    return [...String(listing).matchAll(/(\d+) (\w+) (\w+) +(\S+)\t([^\0]*)\0/g)].map(
      ([, mode = "", type = "", sha = "", size, path = ""]) => ({
        path,
        mode,
        type,
        sha,
        ...(type === "blob" && { size: Number(size) }),
      }),
    );
  }

  async diff(base: string, head: string): Promise<DiffEntry[]> {
    const output = String(await this.read("diff-tree", "-r", "-z", "-M", "--raw", "--patch", base, head));
    const end = output.indexOf("\0\0");
    const fields = output.slice(0, Math.max(end, 0)).split("\0");
    const sections = output
      .slice(end + 2)
      .split(/(?<=^|\n)diff --git /)
      .slice(1);
    const entries: DiffEntry[] = [];
    for (let field = 0, section = 0; field + 1 < fields.length; ) {
      const [, , before = "", after = "", code = ""] = (fields[field++] ?? "").split(" ");
      const previous_filename = code.startsWith("R") ? fields[field++] : undefined;
      const filename = fields[field++] ?? "";
      const diff = sections[section++] ?? "";
      // Git shows a change of type as a removal and an addition.
      if (code === "T") section++;
      const hunks = code === "T" ? -1 : diff.indexOf("\n@@ ");
      const patch = hunks < 0 ? undefined : diff.slice(hunks + 1, -1);
      const status = STATUSES[code.charAt(0)] ?? "modified";
      entries.push({ sha: code === "D" ? before : after, filename, previous_filename, status, patch });
    }
    return entries;
  }

  async commit(parents: readonly string[], changes: FileChanges): Promise<string> {
    const [sha = ""] = await this.commitEach(parents, [changes]);
    return sha;
  }

  /** One commit for each set of changes, all on the same parents. */
  async commitEach([parent, ...merged]: readonly string[], changeSets: readonly FileChanges[]): Promise<string[]> {
    const parts = changeSets.flatMap((changes) => {
      const mark = ++this.#commits;
      const header = [
        `commit refs/stand-in/${mark}\nmark :${mark}\ncommitter Stand-in <stand-in@example.com> ${1_700_000_000 + mark} +0000\ndata 0\n`,
        parent ? `from ${parent}\n` : "",
        ...merged.map((sha) => `merge ${sha}\n`),
      ];
      return [...header, ...Object.entries(changes).flatMap(importCommands), `\nget-mark :${mark}\n`];
    });
    const script = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return String(await this.run(["fast-import", "--quiet"], script))
      .trim()
      .split("\n");
  }
}

function importCommands([path, change]: [string, FileChange]): (string | Uint8Array)[] {
  const quoted = `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  if (change === null) return [`D ${quoted}\n`];
  const isPlain = typeof change === "string" || change instanceof Uint8Array;
  const { mode, content } = isPlain ? { mode: "100644", content: change } : change;
  if (mode === "160000") return [`M ${mode} ${content} ${quoted}\n`];
  return [`M ${mode} inline ${quoted}\ndata ${Buffer.byteLength(content)}\n`, content, "\n"];
}
