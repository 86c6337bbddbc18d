// Which release of each package a side of a change has.
import { remember } from "../../analyzer/project/memo.js";
import { foldersUpFrom } from "../../analyzer/project/paths.js";
import { admits, isSameVersion, type Pin } from "../pins/project-pins.js";
import type { WheelShelf } from "../wheels/wheel-shelf.js";
import type { Release, Sided, Supply } from "./compare.js";
import { type InstalledPackage, readVirtualEnvironment } from "./virtual-environment.js";

const UNPINNED: Release = { version: "", look: () => ({ kind: "unpinned" }) };

export function indexSupply(shelf: WheelShelf, onSearch: NonNullable<Supply["onSearch"]>): Supply {
  return {
    idFor: () => "",
    onSearch,
    releases({ base, head }) {
      const { python } = head ?? base ?? {};
      const releaseOf = (pin: Pin | undefined): Release =>
        pin ? { version: pin.version, look: (need) => shelf.look({ pin, python, need }) } : UNPINNED;
      const releases = new Map<string, Partial<Sided<Release>>>();
      for (const [name, { pin }] of base?.packages ?? []) releases.set(name, { base: releaseOf(pin) });
      for (const [name, { pin }] of head?.packages ?? []) {
        const old = base?.packages.get(name)?.pin;
        // Where the base has no pin it takes the head's, so that a new lock file does not bring out the backlog.
        const now = releaseOf(pin);
        releases.set(name, { base: pin && old ? releaseOf(old) : now, head: now });
      }
      return releases;
    },
  };
}

/** @param environments The folder of a virtual environment, for the folders of the repository that have one. */
export function installedSupply(environments: ReadonlyMap<string, string>): Supply {
  const installed = new Map<string, ReadonlyMap<string, InstalledPackage>>();
  return {
    idFor: (folder) => foldersUpFrom(folder).find((above) => environments.has(above)),
    releases({ base, head }, id) {
      const folder = environments.get(id) ?? "";
      const releases = new Map<string, Partial<Sided<Release>>>();
      for (const [name, found] of remember(installed, folder, () => readVirtualEnvironment(folder))) {
        const declared = head?.packages.get(name);
        const isStale = declared?.requirements.some((item) => !item.isDirect && !admits(item, found.version));
        // Pins that disagree are for different Pythons or extras, of which the environment has one.
        const fitsOne = declared?.requirements.some(({ version }) => version && isSameVersion(version, found.version));
        const reason = "is installed in the virtual environment, but the project asks for another version";
        const now: Release = isStale && !fitsOne ? { ...found, look: () => ({ kind: "unreadable", reason }) } : found;
        // The environment describes the head. The base had the same only if it did not pin another version.
        const old = base?.packages.get(name)?.pin;
        const wasOther = old && declared?.pin && !isSameVersion(old.version, declared.pin.version);
        releases.set(name, { base: wasOther ? UNPINNED : now, head: now });
      }
      return releases;
    },
  };
}
