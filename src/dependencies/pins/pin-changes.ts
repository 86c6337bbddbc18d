// What a change does to the pins of one project.
import type { PinChange } from "../../analyzer/project/distributions.js";
import { pinFileKind } from "../../analyzer/project/pin-files.js";
import { isSameVersion, type ProjectPins, placeOfPin } from "./project-pins.js";

/** Lock files leave these out, though nearly every environment has them. */
const ALWAYS_INSTALLED = new Set(["pip", "setuptools", "wheel"]);

export function pinChanges(base: ProjectPins | undefined, head: ProjectPins | undefined): PinChange[] {
  if (!base || !head || base === head) return [];
  return [...base.packages.values()].flatMap((old): PinChange[] => {
    const { name } = old;
    const now = head.packages.get(name);
    const place = placeOfPin(now ?? old);
    if (!old.pin || !place) return [];
    const change = { name, from: old.pin.version, to: now?.pin?.version, place };
    if (now) return now.pin && !isSameVersion(now.pin.version, old.pin.version) ? [change] : [];
    return !ALWAYS_INSTALLED.has(name) && wouldList(head, name, base) ? [change] : [];
  });
}

/** Whether the head's files would list the package if anything still needed it. */
export function wouldList(head: ProjectPins, name: string, base: ProjectPins): boolean {
  const files = [...head.files];
  if (files.some(([, { problem }]) => problem !== undefined)) return false;
  const isWholeLock = (project: ProjectPins, path: string) =>
    pinFileKind(path) === "lock" && project.files.get(path)?.isComplete === true;
  const listedIn = base.packages.get(name)?.requirements.map(({ path }) => path) ?? [];
  if (listedIn.some((path) => isWholeLock(base, path))) return files.some(([path]) => isWholeLock(head, path));
  // A file written by hand may name something that needs the package.
  const installed = files.filter(([path, file]) => pinFileKind(path) !== "manifest" && file.requirements.length > 0);
  return (
    listedIn.some((path) => head.files.get(path)?.isComplete) && installed.every(([, { isComplete }]) => isComplete)
  );
}
