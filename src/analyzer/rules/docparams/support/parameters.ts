// Compares a function's parameters with those that its docstring, or its class's, lists.
import type { Options } from "../../../config/options.js";
import { remember } from "../../../project/memo.js";
import type { ClassDef, FunctionDef, Parameter } from "../../../syntax/ast.js";
import type { ProjectContext, ProjectFacts, Visitors } from "../../define-rule.js";
import { isOverloadStub } from "../../support/abstract.js";
import { classConstructedBy, hasDeclaredType, isChecked } from "./checked-functions.js";
import type { DocumentedParameter } from "./documentation.js";
import { docstringText, readDocstring } from "./read-docstring.js";

/** The names that have each fault. */
interface Faults {
  readonly undescribed: readonly string[];
  readonly untyped: readonly string[];
  /** All parameters, when none has a description or a type. They are then in neither list above. */
  readonly whollyUndocumented: readonly string[];
  readonly describedStrangers: readonly string[];
  readonly typedStrangers: readonly string[];
  readonly describedIgnored: readonly string[];
  readonly typedIgnored: readonly string[];
}

interface Comparison {
  /** The owner of the docstring. */
  readonly place: ClassDef | FunctionDef;
  readonly faults: Faults;
}

const POINTS_ELSEWHERE = /For\s+the\s+(?:other\s+)?parameters\s*,\s+see/;

const isStarred = ({ mode }: Parameter) => mode === "*" || mode === "**";
const isReceiver = ({ name }: { name: string }) => name === "self" || name === "cls";
const namesOf = (items: readonly { name: string }[]) => [...new Set(items.map(({ name }) => name))];

function documents({ name }: DocumentedParameter, parameter: Parameter): boolean {
  return name === parameter.name || (isStarred(parameter) && name === parameter.mode + parameter.name);
}

function compare(
  node: FunctionDef,
  documented: readonly DocumentedParameter[],
  mayOmit: boolean,
  options: Options,
): Faults {
  const described = documented.filter(({ hasDescription }) => hasDescription);
  const typed = documented.filter(({ hasType }) => hasType);
  const isIn = (list: readonly DocumentedParameter[]) => (parameter: Parameter) =>
    list.some((it) => documents(it, parameter));
  const isStranger = (it: DocumentedParameter) =>
    !it.isAside && !isReceiver(it) && !node.parameters.some((parameter) => documents(it, parameter));
  const ignored = node.parameters.filter((it) => !isStarred(it) && options["ignored-argument-names"].match(it.name));
  const expected = node.parameters.filter((it) => !ignored.includes(it));
  const owed = mayOmit ? [] : expected.filter((it) => !isReceiver(it));
  const undescribed = owed.filter((it) => !isIn(described)(it));
  const untyped = owed.filter((it) => !isStarred(it) && !isIn(typed)(it) && !hasDeclaredType(it, node));
  const isWhole = undescribed.length === expected.length && untyped.length === expected.length;
  return {
    undescribed: isWhole ? [] : namesOf(undescribed),
    untyped: isWhole ? [] : namesOf(untyped),
    whollyUndocumented: isWhole ? namesOf(expected) : [],
    describedStrangers: namesOf(described.filter(isStranger)),
    typedStrangers: namesOf(typed.filter(isStranger)),
    describedIgnored: namesOf(ignored.filter(isIn(described))),
    typedIgnored: namesOf(ignored.filter(isIn(typed))),
  };
}

function comparisonsOf(node: FunctionDef, { model, options }: ProjectFacts): Comparison[] {
  const listedBy = (place: ClassDef | FunctionDef) =>
    readDocstring(place, options).parameters.filter((it) => it.hasDescription || it.hasType);
  const cls = classConstructedBy(node);
  // A missing docstring has a message of its own.
  const candidates = (cls ? [cls, node] : [node]).filter((place) => docstringText(place) !== "");
  const listing = candidates.filter((place) => listedBy(place).length > 0);
  if (listing.length === 0 && options["accept-no-param-doc"]) return [];
  if (!isChecked(node, options) || isOverloadStub(model, node)) return [];
  const pointsElsewhere = (place: ClassDef | FunctionDef) => POINTS_ELSEWHERE.test(docstringText(place));
  if (listing.length === 0 && candidates.some(pointsElsewhere)) return [];
  return (listing.length > 0 ? listing : candidates).map((place) => ({
    place,
    faults: compare(node, listedBy(place), pointsElsewhere(place), options),
  }));
}

// Seven rules read one comparison.
const known = new WeakMap<ProjectFacts, Map<FunctionDef, Comparison[]>>();

/** The visitor of the rule that reports one of the faults. */
export function reportingParameters(fault: keyof Faults): Visitors<ProjectContext<{ names: string }>> {
  return {
    FunctionDef(node, context) {
      const ofFile = remember(known, context, () => new Map<FunctionDef, Comparison[]>());
      for (const { place, faults } of remember(ofFile, node, () => comparisonsOf(node, context))) {
        const names = faults[fault];
        if (names.length > 0) context.report(place, { names: names.map((name) => `\`${name}\``).join(", ") });
      }
    },
  };
}
