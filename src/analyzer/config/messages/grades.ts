import type { Grade } from "../../finding.js";
import { type Category, categoryOf, messageNamed } from "./catalogue.js";

const BY_CATEGORY: Readonly<Record<Category, Grade>> = {
  F: "certain",
  E: "certain",
  W: "advice",
  R: "style",
  C: "style",
  I: "style",
};

/** The grade of a finding whose rule gives it none of its own. */
export function usualGrade(symbol: string): Grade {
  const message = messageNamed(symbol);
  return message?.grade ?? BY_CATEGORY[categoryOf(message?.id ?? "")];
}
