// Which bindings only some branches make. Loops are taken to run and `try` bodies to succeed, as readers take them.
import type { FlowOracle } from "../../../flow/flow.js";
import { remember } from "../../../project/memo.js";
import { givesValue } from "../../../scopes/bindings.js";
import type { Binding, Variable } from "../../../scopes/scope.js";
import type { If, Name, Node, Statement } from "../../../syntax/ast.js";
import { blockContains, contains, descendants, enclosing } from "../../../syntax/navigate.js";

/** The branches around the bindings of one variable, as seen from one use. */
export class Branches {
  private readonly totalIfs = new Map<If, boolean>();

  constructor(
    readonly variable: Variable,
    readonly use: Name,
    private readonly oracle: FlowOracle,
  ) {}

  /** The statements and handlers around the binding that do not also hold the use, innermost first. */
  apart({ node }: Binding): Node[] {
    const around: Node[] = [];
    for (let { parent } = node; !contains(parent, this.use); parent = parent.parent) around.push(parent);
    return around;
  }

  /** Whether an `if` around the binding has another branch that leaves the variable unbound. */
  isConditional(binding: Binding): boolean {
    return binding.kind !== "walrus" && this.apart(binding).some((node) => node.kind === "If" && !this.isTotal(node));
  }

  binds(node: Node): boolean {
    return this.variable.bindings.some((binding) => givesValue(binding) && contains(node, binding.node));
  }

  /** Whether the block binds the variable, or does not go on to the use. */
  settles(block: readonly Statement[]): boolean {
    return block.some((statement) => {
      switch (statement.kind) {
        case "Return":
        case "Raise":
          return true;
        case "Break":
        case "Continue":
          return this.jumpsPastUse(statement);
        case "Assert":
          return statement.test.kind === "Constant" && !statement.test.value;
        case "If":
          return this.settles(statement.body) && this.settles(statement.orelse);
        case "Match":
          return statement.cases.every(({ body, pattern }) => this.binds(pattern) || this.settles(body));
        case "With":
          return this.binds(statement) || this.settles(statement.body);
        case "Try":
        case "For":
        case "While":
          return this.binds(statement) || this.settles(statement.body) || mayLeave(statement);
        case "Expr":
          return (
            this.binds(statement) || (statement.value.kind === "Call" && this.oracle.neverReturns(statement.value))
          );
        default:
          return this.binds(statement);
      }
    });
  }

  private isTotal(node: If): boolean {
    return remember(this.totalIfs, node, () => {
      const settlesOrSkips = (block: readonly Statement[]) => this.settles(block) || block.at(-1)?.kind === "Continue";
      // A branch that breaks is a search, which is trusted to find what it looks for.
      return descendants(node, "Break").length > 0 || (settlesOrSkips(node.body) && settlesOrSkips(node.orelse));
    });
  }

  private jumpsPastUse(jump: Statement): boolean {
    const loop = loopOf(jump);
    if (!loop) return false;
    if (blockContains(loop.body, this.use)) return true;
    if (jump.kind !== "Break" || !blockContains(loop.orelse, this.use)) return false;
    return !descendants(loop, "Continue").some((other) => loopOf(other) === loop);
  }
}

function mayLeave(node: Node): boolean {
  return descendants(node, "Return").length > 0 || descendants(node, "Raise").length > 0;
}

function loopOf(node: Node) {
  const [forLoop, whileLoop] = [enclosing(node, "For"), enclosing(node, "While")];
  return (forLoop?.index ?? -1) > (whileLoop?.index ?? -1) ? forLoop : whileLoop;
}
