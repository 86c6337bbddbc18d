// Tests of the version of Python and of the platform, however many flags and helpers stand between.
import type { Binding } from "../../scopes/scope.js";
import type { Expression, Node, Tuple } from "../../syntax/ast.js";
import { ancestorsOf, blockContains, contains, descendants } from "../../syntax/navigate.js";
import { isNamed } from "../../syntax/shapes.js";
import { type Inference, interned } from "../inference.js";
import { guardsAround } from "./guards.js";
import { assignedExpression, comesFrom, originsOf } from "./origins.js";

type Subject = "version" | "platform";

/** Of qualified names outside the project. A package that we cannot read shows only the name of its flag: `six.PY2`. */
const VERSION_NAME = /^sys\.(?:version|hexversion)|^platform\.python_version|\.(?:is_?)?py(?:thon)?_?(?:[23]|ver)/i;
const PLATFORM_NAME =
  /^(?:platform\.|os\.(?:name|uname)\b|sys\.(?:platform|implementation|builtin_module_names)|sysconfig\.get_config_var$)|\.(?:is_?|on_)?(?:windows|win32|linux|macos|darwin|pypy|posix)$/i;
/** `if NEW:`, with `NEW = is_new()`, whose body reads `VERSION`, which is `sys.version_info[:2]`. */
const MAX_INDIRECTION = 3;
/** A helper that tells the environment is a few lines long. */
const MAX_HELPER_NODES = 60;

const subjectsOf = interned((inference, test: Expression) => {
  const subjects = new Set<Subject>();
  let parts = new Set<Node>([test]);
  for (let depth = 0; depth <= MAX_INDIRECTION; depth++) {
    const behind = new Set<Node>();
    for (const part of parts) {
      if (descendants(part, "Compare").some(comparesStrWithBytes)) subjects.add("version");
      for (const name of [...descendants(part, "Name"), ...descendants(part, "Attribute")]) {
        for (const origin of originsOf(inference, name)) {
          if (typeof origin !== "string") for (const source of sourcesOf(origin)) behind.add(source);
          else if (VERSION_NAME.test(origin)) subjects.add("version");
          else if (PLATFORM_NAME.test(origin)) subjects.add("platform");
        }
      }
    }
    parts = behind;
  }
  return subjects;
});

/** What decides the value of a flag or of a short function. */
function sourcesOf(binding: Binding): Node[] {
  const { node } = binding;
  const value = binding.kind === "function" ? node : assignedExpression(binding);
  if (!value || value.last - value.index > MAX_HELPER_NODES) return [];
  // `if os.name == "nt": WINDOWS = True`
  const branch = node.parent.parent;
  return value.kind === "Constant" && branch.kind === "If" ? [branch.test] : [value];
}

function comparesStrWithBytes(node: Node): boolean {
  if (node.kind !== "Compare") return false;
  const sides = [node.left, node.comparisons[0]?.right];
  return sides.some((side) => isNamed(side, "str")) && sides.some((side) => isNamed(side, "bytes"));
}

export function isVersionTest(inference: Inference, test: Expression): boolean {
  return subjectsOf(inference, test).has("version");
}

/** Whether the test looks at the version of Python or at the platform. */
export function isEnvironmentTest(inference: Inference, test: Expression): boolean {
  return subjectsOf(inference, test).size > 0;
}

/** Whether `node` stands in a branch of a test of the version. */
export function isVersionGuarded(inference: Inference, node: Node): boolean {
  return ancestorsOf(node).some(
    (outer) =>
      (outer.kind === "If" || outer.kind === "IfExp") &&
      !contains(outer.test, node) &&
      isVersionTest(inference, outer.test),
  );
}

/** Whether the code may be meant for another version of Python, or another platform. */
export function isForOtherEnvironment(inference: Inference, node: Node): boolean {
  return environmentTestsAround(inference, node).length > 0;
}

/** `pytestmark = pytest.mark.skipif(sys.version_info < (3, 14))` holds for all the tests of its file. */
function marksOfModule(inference: Inference, node: Node): Expression[] {
  const bindings = inference.moduleOf(node).file.scopes.module.variables.get("pytestmark")?.bindings ?? [];
  return bindings.flatMap((binding) => assignedExpression(binding) ?? []);
}

/** With the outcome of each, where that is known. */
function environmentTestsAround(inference: Inference, node: Node): { test: Expression; holds?: boolean }[] {
  const guards = guardsAround(inference, node);
  const others = [...marksOfModule(inference, node)];
  for (const outer of ancestorsOf(node)) {
    // `@skipIf(sys.version_info < (3, 11), ...)`
    if (outer.kind === "FunctionDef" || outer.kind === "ClassDef") others.push(...outer.decorators);
    // An `or` leaves no guard on its branch.
    else if ((outer.kind === "If" || outer.kind === "IfExp") && outer.test.kind === "BoolOp") others.push(outer.test);
  }
  return [...guards, ...others.map((test) => ({ test }))].filter(
    ({ test }) => !contains(test, node) && isEnvironmentTest(inference, test),
  );
}

/**
 * The minor version of the oldest Python that runs the node: the project's, or that of `if sys.version_info >= (3, 11)`.
 * Undefined under any other test of the environment.
 */
export function oldestPythonAt(inference: Inference, node: Node): number | undefined {
  let oldest = inference.version[1];
  for (const { test, holds } of environmentTestsAround(inference, node)) {
    const comparison = test.kind === "Compare" && test.comparisons.length === 1 ? test.comparisons[0] : undefined;
    if (test.kind !== "Compare" || !comparison || !comesFrom(inference, test.left, "sys.version_info"))
      return undefined;
    const minor = comparison.right.kind === "Tuple" ? comparison.right.elts[1] : undefined;
    const isLowerBound = (holds ? [">", ">="] : ["<", "<="]).includes(comparison.op);
    if (holds === undefined || !isLowerBound || minor?.kind !== "Constant" || minor.type !== "int") return undefined;
    oldest = Math.max(oldest, minor.value);
  }
  return oldest;
}

/** Whether the node is in a test that a mark such as `skipif(sys.version_info < (3, 14))` keeps for newer Pythons. */
export function isSkippedBefore(inference: Inference, node: Node, minor: number): boolean {
  const test = ancestorsOf(node).findLast((outer) => outer.kind === "FunctionDef" && blockContains(outer.body, node));
  if (!test) return false;
  const decorators = [test, ...ancestorsOf(test)].flatMap((outer) => ("decorators" in outer ? outer.decorators : []));
  const namesRelease = ({ elts: [major, bound] }: Tuple) =>
    major?.kind === "Constant" && bound?.kind === "Constant" && bound.type === "int" && bound.value >= minor;
  return [...marksOfModule(inference, node), ...decorators].some(
    (mark) => descendants(mark, "Tuple").some(namesRelease) && isVersionTest(inference, mark),
  );
}
