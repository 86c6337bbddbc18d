// Class decorators of several libraries that add special methods or wrap existing ones, but no public member.
import type { Library } from "./library.js";

const KEEPS_MEMBERS = new Set([
  "rich.repr.auto",
  "rich.repr.rich_repr",
  "six.python_2_unicode_compatible",
  "freezegun.freeze_time",
  "typeguard.typechecked",
  "beartype.beartype",
]);

export const classMarkers: Library = {
  modules: ["rich", "six", "freezegun", "typeguard", "beartype"],
  keepsClass: (decorator) => KEEPS_MEMBERS.has(decorator),
};
