// Runs random programs, with random outcomes for their tests and calls, and checks that the flow analysis foresaw
// what each use of `x` found.
import { beforeAll, expect, test } from "vitest";
import type { Name, Node, Statement, Try } from "../src/analyzer/syntax/ast.js";
import { loadParser } from "../src/analyzer/syntax/parse.js";
import { modelOf } from "./support/file-model.js";

beforeAll(loadParser);

type Pick = (count: number) => number;
type Outcome = "next" | "Break" | "Continue" | "Return" | "Raise";

function seeded(seed: number): Pick {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

function program(pick: Pick, depth: number, isInLoop: boolean): string {
  const block = (inLoop = isInLoop) => `\n${program(pick, depth - 1, inLoop).replace(/^/gm, " ")}\n`;
  const simple = ["x = f()", "x = f()", "use(x)", "use(x)", "y = f()", "del x", "return", "raise"];
  if (isInLoop) simple.push("break", "continue");
  const compound = [
    () => `if x:${block()}`,
    () => `if a:${block()}else:${block()}`,
    () => `while a:${block(true)}else:${block()}`,
    () => `for y in a:${block(true)}`,
    () => `try:${block()}except E:${block()}else:${block()}`,
    () => `try:${block()}finally:${block()}`,
  ];
  const statement = () =>
    depth > 0 && pick(2) ? compound[pick(compound.length)]().trimEnd() : simple[pick(simple.length)];
  return Array.from({ length: 1 + pick(3) }, statement).join("\n");
}

function run(
  body: readonly Statement[],
  initial: Node,
  pick: Pick,
  see: (use: Name, binding: Node | undefined) => void,
): void {
  let current: Node | undefined = initial;
  const block = (statements: readonly Statement[]): Outcome =>
    statements.reduce<Outcome>((outcome, node) => (outcome === "next" ? step(node) : outcome), "next");

  function attempt({ body, handlers, orelse, finalbody }: Try): Outcome {
    let outcome = block(body);
    if (outcome === "next") outcome = block(orelse);
    else if (outcome === "Raise" && handlers[0] && pick(4)) outcome = block(handlers[0].body);
    const final = block(finalbody);
    return final === "next" ? outcome : final;
  }

  function step(node): Outcome {
    switch (node.kind) {
      case "Assign":
        if (!pick(5)) return "Raise";
        if (node.targets[0].id === "x") current = node.targets[0];
        return "next";
      case "Delete":
        current = undefined;
        return "next";
      case "Expr":
        see(node.value.args[0], current);
        return pick(5) ? "next" : "Raise";
      case "If":
        return block(pick(2) ? node.body : node.orelse);
      case "For":
      case "While":
        while (pick(3)) {
          const outcome = block(node.body);
          if (outcome === "Break") return "next";
          if (outcome === "Return" || outcome === "Raise") return outcome;
        }
        return block(node.orelse);
      case "Try":
        return attempt(node);
      default:
        return node.kind;
    }
  }
  block(body);
}

test("whatever a use finds at run time was foreseen", () => {
  let seen = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const pick = seeded(seed * 7919);
    const source = `def f(x):\n${program(pick, 3, false).replace(/^/gm, " ")}`;
    const { tree, flow } = modelOf(source);
    const [definition] = tree.body;
    for (let round = 0; round < 30; round++) {
      run(definition.body, definition.parameters[0], pick, (use, node) => {
        const { definitions, mayBeUnbound } = flow.reaching(use);
        const isForeseen = node ? definitions.some(({ binding }) => binding.node === node) : mayBeUnbound;
        if (!isForeseen || !flow.isReachable(use)) expect.fail(`line ${use.line} found ${node?.line} in\n${source}`);
        seen++;
      });
    }
  }
  expect(seen).toBeGreaterThan(5000);
});
