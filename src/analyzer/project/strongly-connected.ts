/** Numbers the nodes so that two get the same number when each can reach the other. Tarjan's method, without recursion. */
export function stronglyConnected<Node>(
  nodes: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Map<Node, number> {
  const components = new Map<Node, number>();
  const order = new Map<Node, number>();
  const open: Node[] = [];
  const enter = (node: Node) => {
    const index = order.size;
    order.set(node, index);
    return { index, lowest: index, depth: open.push(node) - 1, successors: successorsOf(node).values() };
  };

  for (const root of [...nodes]) {
    const stack = order.has(root) ? [] : [enter(root)];
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const next = frame.successors.next();
      if (!next.done) {
        const index = order.get(next.value);
        if (index === undefined) stack.push(enter(next.value));
        else if (!components.has(next.value)) frame.lowest = Math.min(frame.lowest, index);
        continue;
      }
      stack.pop();
      if (frame.lowest === frame.index) for (const node of open.splice(frame.depth)) components.set(node, frame.index);
      const parent = stack.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, frame.lowest);
    }
  }
  return components;
}
