import type { Policy } from "./policy.js";

/** A repository's policy, raised to the `floor` of its organisation's. A `floor` of its own means nothing. */
export function raisedToFloor(own: Policy, organisation: Policy | undefined): Policy {
  const floor = organisation?.floor;
  if (!floor) return own;
  const allowsSuppressions = own.allowsSuppressions && floor.allowsSuppressions;
  const hidesFindings = own.ignorePaths.length + own.overrides.length + Object.keys(own.pylint).length > 0;
  const needsSecondLook = hidesFindings && floor.failOn.length > 0 && own !== organisation;
  return {
    ...own,
    failOn: [...new Set([...own.failOn, ...floor.failOn])],
    allowsSuppressions,
    allowsOverride: own.allowsOverride && floor.allowsOverride,
    ...(needsSecondLook && { imposed: { ...organisation, failOn: floor.failOn, allowsSuppressions } }),
  };
}
