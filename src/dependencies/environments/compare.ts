// The environments of the two sides of a change. A check of one snapshot is a change from it to itself.
import type {
  ComparedEnvironments,
  Distribution,
  Environment,
  Installed,
  PinChange,
  UnreadPackage,
} from "../../analyzer/project/distributions.js";
import { remember } from "../../analyzer/project/memo.js";
import { folderOf } from "../../analyzer/project/paths.js";
import { pinChanges, wouldList } from "../pins/pin-changes.js";
import type { ProjectPins, RepositoryPins } from "../pins/project-pins.js";
import { isNamedAsPluginOf } from "./likeness.js";
import { findModule, mayAddModule } from "./package-search.js";
import type { Need, Package, Stock } from "./stock.js";

export interface Sided<Value> {
  readonly base: Value;
  readonly head: Value;
}

/** One package as a side has it. */
export interface Release {
  readonly version: string;
  look(need: Need): Stock;
}

/** Where packages come from: an index, or an installed environment. */
export interface Supply {
  /** Differs between folders that have different packages, though they have the same pins. */
  idFor(folder: string): string | undefined;
  /** By name. A side that has no release of a package is absent from its entry. */
  releases(projects: Sided<ProjectPins | undefined>, id: string): ReadonlyMap<string, Partial<Sided<Release>>>;
  /** Told of each search, which may have to be repeated once more packages are at hand. */
  onSearch?(search: () => Installed, answer: Installed): void;
}

export function compareEnvironments(
  pins: Sided<RepositoryPins>,
  supply: Supply,
  report: (item: UnreadPackage) => void,
): ComparedEnvironments {
  const byId = new Map<string, Sided<Environment>>();
  const byFolder = new Map<string, Sided<Environment> | undefined>();
  const pairAt = (folder: string) =>
    remember(byFolder, folder, () => {
      const supplyId = supply.idFor(folder);
      if (supplyId === undefined) return undefined;
      const projects = { base: pins.base.governing(folder), head: pins.head.governing(folder) };
      const id = [supplyId, projects.base?.folder ?? "/", projects.head?.folder ?? "/"].join(":");
      return remember(byId, id, () => pairOf(id, projects, supply.releases(projects, supplyId), supply, report));
    });
  return {
    base: { of: (path) => pairAt(folderOf(path))?.base },
    head: { of: (path) => pairAt(folderOf(path))?.head },
  };
}

function pairOf(
  id: string,
  projects: Sided<ProjectPins | undefined>,
  releases: ReadonlyMap<string, Partial<Sided<Release>>>,
  supply: Supply,
  report: (item: UnreadPackage) => void,
): Sided<Environment> {
  const packagesOf = (side: "base" | "head") =>
    [...releases].flatMap(([name, sides]) => {
      const own = sides[side];
      return own ? packageOf(name, own, sides[side === "base" ? "head" : "base"] ?? own, report) : [];
    });
  const [basePackages, headPackages] = [packagesOf("base"), packagesOf("head")];
  for (const [path, { problem }] of projects.head?.files ?? []) {
    if (problem !== undefined) report({ name: path, version: "", reason: problem });
  }
  const changes = pinChanges(projects.base, projects.head);
  const base = environmentOf(id, basePackages, [], supply);
  const head = environmentOf(id, headPackages, changes, supply);

  /** What the base had at a path where the head has nothing. */
  const former = (modulePath: string): Installed | undefined => {
    const found = base.find(modulePath);
    if (found.kind !== "module") return found.kind === "namespace" ? found : undefined;
    const { name } = found.distribution;
    if (!projects.base || !projects.head || !changes.some((change) => change.name === name)) return undefined;
    // A newcomer that cannot be read may be the old package under another name.
    const isNew = (other: string) =>
      projects.base?.packages.get(other)?.pin?.version !== projects.head?.packages.get(other)?.pin?.version ||
      !projects.base?.packages.has(other);
    const isHidden = headPackages.some((other) => isNew(other.name) && other.look("listing").kind !== "ready");
    return !isHidden && wouldList(projects.head, name, projects.base) ? { kind: "removed" } : undefined;
  };
  const find = (modulePath: string, importer?: Distribution) => {
    const found = head.find(modulePath, importer);
    return (found.kind === "absent" && !importer && changes.length > 0 && former(modulePath)) || found;
  };
  return { base, head: { ...head, find, before: base } };
}

/** It is ready only when its counterpart on the other side is, or what one side sees would pass for a change. */
function packageOf(name: string, own: Release, other: Release, report: (item: UnreadPackage) => void): Package {
  const unreadable = new Set<UnreadPackage>();
  return {
    name,
    look(need) {
      const stocks = [...new Set([own, other])].map((release) => {
        const stock = release.look(need);
        if (stock.kind === "unreadable") unreadable.add({ name, version: release.version, reason: stock.reason });
        return stock;
      });
      const [stock = { kind: "unpinned" }, counterpart] = stocks;
      return stock.kind !== "ready" || !counterpart || counterpart.kind === "ready" || counterpart.kind === "unpinned"
        ? stock
        : counterpart;
    },
    reportUnread() {
      for (const item of unreadable) report(item);
    },
  };
}

function environmentOf(
  id: string,
  packages: readonly Package[],
  changes: readonly PinChange[],
  supply: Supply,
): Environment {
  const found = new Map<string, Installed>();
  return {
    id,
    changes,
    find: (modulePath, importer) =>
      remember(found, `${importer?.name ?? ""} ${modulePath}`, () => {
        const search = () => findModule(packages, modulePath, importer);
        const answer = search();
        supply.onSearch?.(search, answer);
        return answer;
      }),
    distribution(name) {
      const stock = packages.find((candidate) => candidate.name === name)?.look("wheel");
      return stock?.kind === "ready" ? stock.distribution : undefined;
    },
    hasPluginFor: (library) => packages.some(({ name }) => isNamedAsPluginOf(library, name)),
    mayAdd: (modulePath, owner) => mayAddModule(packages, modulePath, owner),
  };
}
