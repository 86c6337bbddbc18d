import type { Model } from "../../../inference/model.js";
import type { ClassValue } from "../../../inference/values/values.js";
import { remember } from "../../../project/memo.js";
import { descendants } from "../../../syntax/navigate.js";

const ASSERTION = /^(?:assert[A-Z]|addCleanup$|skipTest$|subTest$)/;

const RUN_BY_PYTEST = /^Test(?!.*(?:Base|Mixin))/;

const answers = new WeakMap<ClassValue, boolean>();

/**
 * Tests that call `TestCase`'s methods without inheriting them are joined to it later, often by code that we cannot
 * follow. A class whose name starts with `Test` is different: pytest runs it as it stands.
 */
export function isTestMixin(cls: ClassValue, model: Model): boolean {
  return remember(answers, cls, () => {
    const testCase = model.stdlibClass("unittest.case", "TestCase");
    if (!cls.node || !testCase || RUN_BY_PYTEST.test(cls.name) || model.hierarchyOf(cls).mro.includes(testCase))
      return false;
    return descendants(cls.node, "Attribute").some(
      ({ value, attr }) =>
        ASSERTION.test(attr) &&
        model.methodOfReceiver(value) !== undefined &&
        model.findMember(testCase, attr) !== undefined &&
        !model.findMember(cls, attr),
    );
  });
}
