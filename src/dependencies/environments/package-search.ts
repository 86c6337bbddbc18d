// Which package of an environment has a module.
import type { Distribution, Installed } from "../../analyzer/project/distributions.js";
import { isInside } from "../../analyzer/project/paths.js";
import { distance, isNamedAsPartOf } from "./likeness.js";
import type { Package } from "./stock.js";

const UNKNOWN: Installed = { kind: "unknown" };

/**
 * Looks at the packages named like the module first, and at the others only if those do not have it. The order is
 * fixed, so the answer does not depend on what happens to be at hand.
 */
export function findModule(packages: readonly Package[], modulePath: string, importer?: Distribution): Installed {
  const tiers: Package[][] = [[], [], []];
  for (const candidate of packages) {
    const tier = distance(modulePath, candidate.name);
    if (tier === 0 || !importer || importer.requires.includes(candidate.name)) tiers[tier]?.push(candidate);
  }
  for (const [tier, candidates] of tiers.entries()) {
    const stocks = candidates.map((candidate) =>
      candidate.look(tier === 0 ? "wheel" : tier === 1 ? "listing" : "probe"),
    );
    if (stocks.some(({ kind }) => kind === "pending")) return UNKNOWN;
    const withRoot = (test: (root: string) => boolean) =>
      candidates.filter((_, index) => stocks[index]?.kind === "ready" && stocks[index].roots.some(test));
    const unseen = candidates.filter((_, index) => stocks[index]?.kind !== "ready");

    const [owner, rival] = withRoot((root) => root === modulePath);
    // Of `psycopg2` and `psycopg2-binary`, the one that was installed last wins.
    if (owner && !rival && (tier > 0 || unseen.length === 0)) return moduleOf(owner);
    if (!owner && withRoot((root) => isInside(root, modulePath)).length > 0) return { kind: "namespace" };
    // Of the last tier, there is no reason to think that one which cannot be read has the module.
    const suspects = tier < 2 ? unseen : [];
    for (const candidate of suspects) candidate.reportUnread();
    if (owner || suspects.length > 0) return UNKNOWN;
  }
  return { kind: "absent" };
}

function moduleOf(owner: Package): Installed {
  const stock = owner.look("wheel");
  if (stock.kind === "ready" && stock.distribution) return { kind: "module", distribution: stock.distribution };
  owner.reportUnread();
  return UNKNOWN;
}

export function mayAddModule(packages: readonly Package[], modulePath: string, owner: Distribution): boolean {
  const names = new Set([...packages.map(({ name }) => name), ...owner.requires]);
  names.delete(owner.name);
  const [top = ""] = modulePath.split("/");
  return [...names]
    .filter((name) => isNamedAsPartOf(modulePath, name))
    .some((name) => {
      const stock = packages.find((candidate) => candidate.name === name)?.look("listing");
      return stock?.kind !== "ready" || stock.roots.some((root) => root === top || isInside(root, top));
    });
}
