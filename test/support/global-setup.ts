import { writeRuleIndex } from "../../scripts/build/rule-index.js";

/** Lets a new rule be tested before the next build. */
export const setup = writeRuleIndex;
