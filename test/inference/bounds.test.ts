import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { allOfKind } from "../../src/analyzer/syntax/navigate.js";
import { loadParser } from "../../src/analyzer/syntax/parse.js";
import { expressionStatements, modelOf, show } from "./support.js";

beforeAll(loadParser);

function lastValue(source) {
  const { project, model } = modelOf({ "main.py": source });
  return show(model.infer(expressionStatements(project, "main.py").at(-1).value));
}

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("\n");

test("a chain too long to follow is unknown, and a shorter one is followed", () => {
  const chain = (length) => `v0 = 1\n${lines(length, (n) => `v${n + 1} = v${n}`)}\nv${length}`;
  expect(lastValue(chain(50))).toBe("1");
  expect(lastValue(chain(5000))).toBe("?");
  expect(lastValue(`${"1 + ".repeat(5000)}1`)).toBe("?");
});

test("containers and texts that double do not grow without end", () => {
  expect(lastValue(`v = [1]\n${lines(40, () => "v = [*v, *v]")}\nv`)).toBe("list");
  expect(lastValue(`v = "a"\n${lines(40, () => "v = v + v")}\nv`)).toBe("str()");
  expect(lastValue(`v = "a"\n${lines(40, () => 'v = f"{v}{v}"')}\nv`)).toBe("str()");
});

test("calls that branch at every level are not followed one by one", () => {
  const levels = lines(25, (n) => `def f${n + 1}(x):\n    return f${n}(x) if x.a else f${n}(x.b)`);
  expect(lastValue(`def f0(x):\n    return 1\n${levels}\nf25(object)`)).toBe("1");
});

test("no answer depends on what was asked before", () => {
  const name = fc.constantFrom("a", "b", "c");
  const expression = fc.oneof(
    name,
    fc.constantFrom("1", "None", "'s'", "Box()"),
    fc.tuple(name, fc.constantFrom(".item", ".get()", "[0]", " + 1")).map((parts) => parts.join("")),
    fc.tuple(name, name).map(([x, y]) => `(${x} or ${y},)`),
    name.map((x) => `echo(${x})`),
  );
  const statement = fc.tuple(fc.constantFrom("", "if flag: ", "while flag: ", "if a is not None: "), name, expression);
  const program = fc.tuple(fc.array(statement, { minLength: 3, maxLength: 8 }), expression, expression).map(
    ([statements, stored, returned]) => `
class Box:
    def __init__(self):
        self.item = ${stored}
    def get(self):
        return self.item if flag else ${returned}
def echo(value):
    return value
a = b = c = 0
for flag in input():
${statements.map(([guard, target, value]) => `    ${guard}${target} = ${value}`).join("\n")}
`,
  );
  const answers = (source, arrange) => {
    const { project, model } = modelOf({ "main.py": source });
    const { tree } = project.module("main.py").file;
    const nodes = [...allOfKind(tree, "Name"), ...allOfKind(tree, "Attribute"), ...allOfKind(tree, "Call")];
    const found = new Map(arrange(nodes).map((node) => [node, show(model.infer(node))]));
    return nodes.map((node) => found.get(node));
  };
  fc.assert(
    fc.property(program, (source) => {
      expect(answers(source, (nodes) => nodes.toReversed())).toEqual(answers(source, (nodes) => nodes));
    }),
    { seed: 20, numRuns: 300 },
  );
});

test.each([
  ["nested brackets", `def use(value: ${"list[".repeat(150)}int${"]".repeat(150)}):\n    value[0]\n`, "list"],
  ["a very long union", `def use(value: ${Array(3000).fill("int").join(" | ")}):\n    value.real\n`, "?"],
  [
    "aliases that double in size",
    `A0 = int\n${Array.from({ length: 60 }, (_, n) => `A${n + 1} = tuple[A${n}, A${n}]\n`).join("")}def use(value: A60):\n    value.nothing\n`,
    "?",
  ],
])("an annotation with %s is read within its limits", (_, code, expected) => {
  const { project, model } = modelOf({ "a.py": code });
  const [statement] = expressionStatements(project, "a.py");
  expect(show(model.valuesOf(statement.value))).toContain(expected);
});
