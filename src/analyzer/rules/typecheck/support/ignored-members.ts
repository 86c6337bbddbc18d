// Pylint's options that switch `no-member` off for an owner or a name.

import type { KnownValue } from "../../../inference/values/values.js";
import type { Attribute } from "../../../syntax/ast.js";
import { textOf } from "../../../syntax/navigate.js";
import type { ProjectFacts } from "../../define-rule.js";
import { isMixin } from "../../support/protocol-use.js";

function matchesModule(name: string, pattern: string): boolean {
  const expression = pattern
    .replace(/[.+^${}()|\\]/g, "\\$&")
    .replaceAll("*", ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${expression}(?:\\.|$)`).test(name);
}

export function isIgnoredMember(owner: KnownValue, node: Attribute, facts: ProjectFacts): boolean {
  const { model, options, project } = facts;
  const cls = owner.kind === "module" ? undefined : model.classBehind(owner);
  const qualifiedName = owner.kind === "module" ? owner.module.name : (cls?.qualifiedName ?? "");
  const spellings = [node.attr, textOf(node), `${qualifiedName}.${node.attr}`];
  if (options["generated-members"].some((pattern) => spellings.some((spelling) => pattern.match(spelling))))
    return true;
  const home = cls?.node ? project.moduleOf(cls.node.root).name : (cls?.stub?.module ?? qualifiedName);
  if (options["ignored-modules"].some((pattern) => matchesModule(home, pattern))) return true;
  if (options["ignored-classes"].some((name) => name === qualifiedName || name === cls?.name)) return true;
  return cls !== undefined && isMixin(cls, "no-member", facts);
}
