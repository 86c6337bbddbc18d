// Nests the parsed lines by their indentation, and joins the clauses of each compound statement.
import type { ExceptHandler, Expression, If, MatchCase, Statement } from "../ast.js";
import type { LineRole } from "../grammar/outline.js";
import type { Cst } from "../grammar/subtrees.js";
import type { TokenList } from "../lexer/token-list.js";
import type { Word } from "../lexer/vocabulary.js";
import { Refusal } from "../refusal.js";
import { lowerNamed } from "./elements.js";
import {
  type Clause,
  clauseOf,
  lowerCase,
  lowerDefinition,
  lowerFor,
  lowerHandler,
  lowerSubject,
  lowerTest,
  lowerWith,
  NO_STATEMENTS,
} from "./headers.js";
import { Line } from "./line.js";
import { type Mutable, make, trimmed } from "./nodes.js";
import { lowerSimpleStatement } from "./statements.js";

export class BlockBuilder {
  /** The next token to read. */
  at = 0;
  /** The end of the last line that was read, without its comment. */
  private end = 0;

  constructor(private readonly tokens: TokenList) {}

  /** Up to the next dedent, or the end of the file. */
  readBlock(): readonly Statement[] {
    const block: Statement[] = [];
    for (let word = this.word; word !== "<dedent>" && word !== "<none>"; word = this.word) {
      if (word === "elif" || word === "else" || word === "except" || word === "finally") {
        throw this.refuse(`This \`${word}\` continues no statement: check its indentation and the block above`);
      }
      const line = this.readLine("statement");
      const compound = this.readCompound(line);
      if (compound) block.push(compound);
      else this.addSimple(line, line.statements, block);
    }
    return trimmed(block);
  }

  private get word(): Word {
    return this.tokens.word(this.at);
  }

  private isAt(word: Word): boolean {
    return this.word === word;
  }

  /** At the next token. At the end of the file, that is the last line. */
  private refuse(message: string, prevails = false): Refusal {
    const { tokens } = this;
    return new Refusal(message, Math.min(tokens.start(this.at), tokens.source.length - 1), prevails);
  }

  private readLine(role: LineRole): Line {
    const { tokens, at } = this;
    if (this.word === "<indent>") throw this.refuse("This line is indented, but no block opens above it", true);
    const to = Math.max(at, tokens.endOfLine(at));
    const line = new Line(tokens, at, to, role);
    this.at = to + 1;
    this.end = tokens.end(to - 1);
    return line;
  }

  private addSimple(line: Line, statements: readonly Cst[], block: Statement[]): Statement[] {
    for (const cst of statements) block.push(lowerSimpleStatement(line, cst));
    line.finish();
    return block;
  }

  /** `except` and `case` were parsed as the last child of a made-up statement. */
  private readClause(): Clause {
    const { word } = this;
    const line = this.readLine(word === "<name>" ? "case" : "statement");
    const [statement] = line.statements;
    const cst = word === "except" || word === "<name>" ? statement?.children.at(-1) : statement;
    if (!cst) throw new Error("The grammar gave no clause for a line");
    return clauseOf(line, cst);
  }

  private readBody({ line, inline }: Clause): readonly Statement[] {
    if (inline.length > 0) return this.addSimple(line, inline, []);
    this.openBlock(line);
    const body = this.readBlock();
    this.at++;
    return body;
  }

  private openBlock(header: Line): void {
    header.finish();
    if (this.word !== "<indent>") {
      throw this.refuse(`The \`${this.tokens.text(header.from)}\` line above needs an indented block`);
    }
    this.at++;
  }

  private withBody<Node extends { body: readonly Statement[]; end: number }>(node: Node, clause: Clause): Node {
    node.body = this.readBody(clause);
    node.end = this.end;
    return node;
  }

  private readOptional(keyword: "else" | "finally"): readonly Statement[] {
    return this.word === keyword ? this.readBody(this.readClause()) : NO_STATEMENTS;
  }

  private readCompound(line: Line): Statement | undefined {
    const [cst] = line.statements;
    switch (cst?.type) {
      case "function_definition":
      case "class_definition":
        return this.readDefinition(clauseOf(line, cst), []);
      case "decorated_definition":
        return this.readDecorated(line);
      case "if_statement":
        return this.readIf(clauseOf(line, cst));
      case "for_statement":
      case "while_statement":
        return this.readLoop(clauseOf(line, cst));
      case "with_statement": {
        const clause = clauseOf(line, cst);
        return this.withBody(lowerWith(clause), clause);
      }
      case "try_statement":
        return this.readTry(clauseOf(line, cst));
      case "match_statement":
        return this.readMatch(clauseOf(line, cst));
      default:
        return undefined;
    }
  }

  private readDefinition(clause: Clause, decorators: readonly Expression[]): Statement {
    return this.withBody(lowerDefinition(clause, decorators), clause);
  }

  private readDecorated(first: Line): Statement {
    const decorators: Expression[] = [];
    for (let line = first; ; line = this.readLine("statement")) {
      const [cst] = line.statements;
      if (cst?.type === "function_definition" || cst?.type === "class_definition") {
        return this.readDefinition(clauseOf(line, cst), decorators);
      }
      const message = "A decorator must be followed by `def` or `class`";
      if (cst?.type !== "decorated_definition") throw new Refusal(message, this.tokens.start(line.from));
      decorators.push(lowerNamed(line, line.child(line.child(cst, 0), 0)));
      line.finish();
      const { word } = this;
      if (word !== "@" && word !== "def" && word !== "class" && word !== "async" && word !== "<indent>") {
        throw this.refuse(message, word === "<dedent>");
      }
    }
  }

  private readIf(first: Clause): If {
    const branch = (clause: Clause, isElif: boolean) => {
      const fields = { isElif, test: lowerTest(clause), body: NO_STATEMENTS, orelse: NO_STATEMENTS };
      return this.withBody(make("If", clause.start, clause.start, fields), clause);
    };
    const head = branch(first, false);
    const chain: Mutable<If>[] = [head];
    let tail = head;
    while (this.word === "elif") {
      const next = branch(this.readClause(), true);
      tail.orelse = [next];
      chain.push(next);
      tail = next;
    }
    tail.orelse = this.readOptional("else");
    for (const node of chain) node.end = this.end;
    return head;
  }

  private readLoop(clause: Clause): Statement {
    const { start } = clause;
    const loop =
      clause.cst.type === "for_statement"
        ? lowerFor(clause)
        : make("While", start, start, { test: lowerTest(clause), body: NO_STATEMENTS, orelse: NO_STATEMENTS });
    loop.body = this.readBody(clause);
    loop.orelse = this.readOptional("else");
    loop.end = this.end;
    return loop;
  }

  private readTry(first: Clause): Statement {
    const body = this.readBody(first);
    const handlers: ExceptHandler[] = [];
    const isStar = this.isAt("except") && this.tokens.word(this.at + 1) === "*";
    while (this.isAt("except")) {
      if ((this.tokens.word(this.at + 1) === "*") !== isStar) {
        throw this.refuse("One `try` cannot have both `except` and `except*`");
      }
      const clause = this.readClause();
      if (isStar && clause.header.length === 0) throw new Refusal("`except*` needs an exception type", clause.start);
      handlers.push(this.withBody(lowerHandler(clause), clause));
    }
    if (handlers.length === 0 && !this.isAt("finally")) {
      throw this.refuse("The `try` above needs an `except` or a `finally` here");
    }
    const orelse = this.readOptional("else");
    const finalbody = this.readOptional("finally");
    return make("Try", first.start, this.end, { isStar, body, handlers, orelse, finalbody });
  }

  private readMatch(header: Clause): Statement {
    const subject = lowerSubject(header);
    const cases: MatchCase[] = [];
    this.openBlock(header.line);
    while (this.isAt("<name>")) {
      const clause = this.readClause();
      cases.push(this.withBody(lowerCase(clause), clause));
    }
    if (!this.isAt("<dedent>")) throw this.refuse("Only `case` clauses can stand directly inside `match`");
    this.at++;
    return make("Match", header.start, this.end, { subject, cases });
  }
}
