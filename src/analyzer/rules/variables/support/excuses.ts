import { wordSet } from "../../../stdlib/word-set.js";
import type { Name, Node } from "../../../syntax/ast.js";
import { allOfKind, ancestorsOf, textOf } from "../../../syntax/navigate.js";
import type { ProjectFacts } from "../../define-rule.js";

const isPython2Builtin = wordSet(`
  StandardError apply basestring buffer cmp coerce execfile file intern long raw_input reduce reload unichr unicode xrange`);
const isUpcomingBuiltin = wordSet("ImportCycleError frozendict sentinel");
const ASKS_NAMESPACE = /\b(?:globals|locals|vars|dir)\(\)|builtins/;
/** Pragmas by which the author has told another tool that the name exists. */
const VOUCHES =
  /#.*(?:noqa:[\w\s,]*F821|ignore\[[\w\s,-]*(?:name-defined|reportUndefinedVariable|unresolved-reference))/;

const wholeChains = new WeakMap<Node, Node>();

/** `a + b + c` for `a`. A chain is as deep as it is long, so its terms share one walk to the top. */
function wholeChainOf(name: Name): Node {
  const passed: Node[] = [];
  let top: Node = name;
  for (; !wholeChains.has(top) && top.parent.kind === "BinOp"; top = top.parent) passed.push(top);
  const whole = wholeChains.get(top) ?? top;
  for (const node of passed) wholeChains.set(node, whole);
  return whole;
}

export function isExcused(name: Name, facts: ProjectFacts): boolean {
  const { context } = facts.model;
  const chain = wholeChainOf(name);
  if (context.isErrorExpected(chain, "UnboundLocalError")) return true;
  const line = facts.source.lineText(name.line);
  if (line.includes("#") && VOUCHES.test(line)) return true;
  const tests = context.guardsAround(chain).map(({ test }) => textOf(test));
  if (tests.some((test) => ASKS_NAMESPACE.test(test) && test.includes(name.id))) return true;
  if (isProbe(name) || !facts.flow.isReachable(name)) return true;
  if (isUpcomingBuiltin(name.id)) return context.isForOtherEnvironment(name);
  if (!isPython2Builtin(name.id)) return false;
  // In a file that tells versions apart, any test may stand for one.
  const tellsVersions = () => allOfKind(name.root, "If").some(({ test }) => context.isVersionTest(test));
  return (
    context.isForOtherEnvironment(name) ||
    (tests.length > 0 && tellsVersions()) ||
    ancestorsOf(name).some(isCompatibilityBlock)
  );
}

/** In a `try` of one statement that catches everything and carries on. */
function isProbe({ parent: statement }: Name): boolean {
  const outer = statement.kind === "Module" ? undefined : statement.parent;
  return (
    outer?.kind === "Try" &&
    outer.body.length === 1 &&
    outer.body[0] === statement &&
    outer.handlers.some(({ type }) => !type || /^(?:Base)?Exception$/.test(textOf(type)))
  );
}

/** Code for Python 2 also sits in the handler, or the `else`, of a `try` that probes for a module or a name. */
function isCompatibilityBlock(node: Node): boolean {
  return node.kind === "Try" && node.handlers.some(({ type }) => !type || /ImportError|NameError/.test(textOf(type)));
}
