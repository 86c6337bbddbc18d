import type { Edit } from "../../finding.js";
import { givesValue } from "../../scopes/bindings.js";
import type { Binding } from "../../scopes/scope.js";
import { isDunder } from "../../syntax/shapes.js";
import type { Extras, ModuleFacts } from "../define-rule.js";
import { defineRule } from "../define-rule.js";
import { isAbstractMethod } from "../support/abstract.js";
import { mayBeReadByName } from "../support/fix-proofs/names.js";
import type { Named } from "./support/context.js";
import { hasIgnoredName } from "./support/ignored-names.js";
import { placeOf } from "./support/places.js";
import { isSeenByLocals, isUnused, unusedLocals } from "./support/unused.js";
import { unresolvedNames } from "./support/uses.js";

/** Test runners and debuggers read these from the frame. */
const READ_BY_TOOLS = /^__(?:tracebackhide|traceback_hide|traceback_info|traceback_supplement|debuggerskip)__$/;

export default defineRule({
  id: "W0612",
  name: "unused-variable",
  reach: "project",
  rationale: "A variable that is never read is left over from an edit, or shows that another name is used by mistake.",
  message: ({ name }: Named) => `\`${name}\` is never used: remove it, or start its name with an underscore`,
  fixSafety: "safe",
  visit: {
    FunctionDef(node, context) {
      const { scopes, model, report } = context;
      for (const binding of unusedLocals(scopes.scopeInside(node), context)) {
        const { name } = binding.variable;
        if (binding.kind === "import" || READ_BY_TOOLS.test(name) || isSeenByLocals(binding, scopes)) continue;
        if (isAbstractMethod(model, node)) continue;
        const fix = fixFor(binding, context);
        // In `messages, upgrade, tail = parse(text)` and `for attempt in range(3)`, the name says what is passed over.
        const grade = binding.kind === "for" || isUnpacked(binding) ? "style" : undefined;
        report(
          placeOf(binding),
          { name },
          {
            fix,
            grade,
            isUnsafe: !!fix && mayBeReadByName(binding.variable, context),
            ...asLostWrite(binding, context),
          },
        );
      }
    },
    Module(_, context) {
      const { scopes, options, report } = context;
      if (options["allow-global-unused-variables"]) return;
      for (const [name, variable] of scopes.module.variables) {
        if (isDunder(name) || !isUnused(variable, scopes)) continue;
        for (const binding of variable.bindings.filter(givesValue)) {
          if (binding.kind === "import" || hasIgnoredName(binding, options)) continue;
          if (!context.model.context.isUnderTypeChecking(binding.node)) report(placeOf(binding), { name });
        }
      }
    },
  },
});

/** `failed = True` in a function, where the module has a `failed` too, was meant to change that one. */
function asLostWrite({ node, variable }: Binding, { scopes, module }: ModuleFacts): Extras {
  const outer = scopes.module.variables.get(variable.name)?.bindings[0];
  const { parent } = node;
  const setsFlag = parent.kind === "Assign" && parent.value.kind === "Constant";
  if (!setsFlag || (outer?.kind !== "assignment" && (outer?.kind !== "import" || outer.node.parent.kind === "Import")))
    return {};
  const note = `The assignment makes a new local name, and leaves this \`${variable.name}\` as it is`;
  return { grade: "likely", evidence: [{ path: module.path, line: outer.node.line, note }] };
}

function isUnpacked({ node: { parent } }: Binding): boolean {
  return parent.kind === "Tuple" || parent.kind === "List" || parent.kind === "Starred";
}

function fixFor(binding: Binding, { scopes, options, source, tokens }: ModuleFacts): Edit[] | undefined {
  const { kind, node, variable, scope } = binding;
  if (kind === "except") {
    if (!variable.bindings.every((other) => other.kind === "except")) return undefined;
    const edit = { start: tokens.end(tokens.indexAt(node.start) - 2), end: node.end, text: "" };
    return source.slice(edit).includes("#") ? undefined : [edit];
  }
  if (variable.bindings.length > 1 || node.kind !== "Name" || (kind !== "for" && !isUnpacked(binding)))
    return undefined;
  const renamed = `_${variable.name}`;
  const isFree = !scopes.lookup(renamed, scope) && !unresolvedNames(scopes).has(renamed);
  if (!isFree || !options["dummy-variables-rgx"]?.match(renamed)) return undefined;
  return [{ start: node.start, end: node.end, text: renamed }];
}
