// Tests pass stand-ins where a type is declared, and fail on a `None` because that is what they are there for.
import type { Node } from "../../syntax/ast.js";
import type { Inference } from "../inference.js";

/** The names under which pytest and unittest find tests by default, and the folders that hold their helpers. */
const TEST_PATH = /(?:^|\/)(?:tests?\/|test_[^/]*$|[^/]*_test\.py$|(?:tests|conftest)\.py$)/;

export function isInTests(inference: Inference, node: Node): boolean {
  return TEST_PATH.test(inference.moduleOf(node).path);
}
