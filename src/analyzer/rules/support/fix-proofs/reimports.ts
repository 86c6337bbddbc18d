import type { Scopes } from "../../../scopes/scope.js";
import { isStandardModule } from "../../../stdlib/module-names.js";
import type { Alias, Node } from "../../../syntax/ast.js";
import { allOfKind, blockOf, isStatement } from "../../../syntax/navigate.js";
import { comesBefore } from "./names.js";

/** Whether a repeated import surely gives what `first` gave, which surely ran before it. */
export function findsTheSame(repeat: Alias, first: Alias, scopes: Scopes): boolean {
  const [statement, earlier] = [repeat.parent, first.parent];
  if (statement === earlier) return true;
  const binding = scopes.bindingAt(first);
  if (!binding || !isStatement(earlier) || !comesBefore(binding, repeat)) return false;
  // `import a` looks in `sys.modules` again, which tests patch.
  if (statement.kind === "Import") return !allOfKind(repeat.root, "Attribute").some(({ attr }) => attr === "modules");
  // `from tempfile import tempdir` reads a variable again, which any code in between may have changed.
  const between = blockOf(earlier).filter(({ index }) => earlier.index < index && index <= statement.index);
  return between.pop() === statement && between.every(loadsOnlyStandardModules);
}

function loadsOnlyStandardModules(node: Node): boolean {
  if (node.kind === "Import") return node.names.every(({ name }) => isStandardModule(name));
  return node.kind === "ImportFrom" && node.level === 0 && isStandardModule(node.module);
}
