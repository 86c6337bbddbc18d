import type { Module, Node } from "../syntax/ast.js";
import type { Answer, Answers } from "./solver.js";

/** Answers by the numbers of their nodes. One map of a million nodes would miss the processor's cache on every lookup. */
export class NodeAnswers<V> implements Answers<Node, V> {
  private readonly byTree = new Map<Module, (Answer<V> | undefined)[]>();
  private recentTree: Module | undefined;
  private recent: (Answer<V> | undefined)[] = [];

  get({ root, index }: Node): Answer<V> | undefined {
    return (root === this.recentTree ? this.recent : this.turnTo(root))[index];
  }

  set({ root, index }: Node, answer: Answer<V>): void {
    (root === this.recentTree ? this.recent : this.turnTo(root))[index] = answer;
  }

  private turnTo(tree: Module): (Answer<V> | undefined)[] {
    let answers = this.byTree.get(tree);
    if (!answers) {
      answers = new Array(tree.nodes.length);
      this.byTree.set(tree, answers);
    }
    this.recentTree = tree;
    this.recent = answers;
    return answers;
  }
}
