// Tests pass stand-ins where a type is declared, and provoke failures because that is what they are there for.
import type { Node } from "../../syntax/ast.js";
import { ancestorsOf, blockContains, descendants } from "../../syntax/navigate.js";
import type { Inference } from "../inference.js";
import { allLibraries } from "../libraries/index.js";
import { decoratorsOf } from "../libraries/public-names.js";
import { fileNameOf } from "../libraries/written.js";
import { isTypeIgnored } from "./type-checking.js";

/** The names under which pytest and unittest find tests by default. */
const TEST_FILE = /^(?:test_.*|.*_test|tests|conftest)\.py$/;
const TEST_FOLDER = /(?:^|\/)tests?\//;

export function isNamedAsTests(inference: Inference, node: Node): boolean {
  return TEST_FILE.test(fileNameOf(inference, node));
}

/** In a file of tests, or in a folder that holds them and their helpers. */
export function isInTests(inference: Inference, node: Node): boolean {
  return isNamedAsTests(inference, node) || TEST_FOLDER.test(inference.moduleOf(node).path);
}

/** In the body of a test that is marked as skipped or as expected to fail, whatever the environment. */
export function isInWaivedTest(inference: Inference, node: Node): boolean {
  const outers = ancestorsOf(node);
  const test = outers.findLast((outer) => outer.kind === "FunctionDef" && blockContains(outer.body, node));
  return (test ? [test, ...ancestorsOf(test)] : []).some(
    (outer) =>
      (outer.kind === "FunctionDef" || outer.kind === "ClassDef") &&
      decoratorsOf(inference, outer).some(({ name, call }) =>
        allLibraries().some((library) => library.waivesTest?.(name, call)),
      ),
  );
}

/** A test that wants an exception spells it out, as `1 + "a"` or a bare `self.missing`, or tells the type checker to look away. */
export function isProvokedByTest(inference: Inference, node: Node): boolean {
  if (!isInTests(inference, node)) return false;
  const fault = node.kind === "Expr" ? node.value : node;
  const isSpeltOut = (fault.kind === "Raise" || fault.kind === "BinOp") && descendants(fault, "Name").length === 0;
  const isBareRead = node.kind === "Attribute" && node.parent.kind === "Expr";
  return isSpeltOut || isBareRead || isTypeIgnored(inference, node);
}
