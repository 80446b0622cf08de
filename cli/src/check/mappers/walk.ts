import type { XmlElement, XmlNode } from '@vernal/core/support';

/** Every node, in order, with the elements around it. */
export function walk(
  nodes: readonly XmlNode[],
  above: readonly XmlElement[] = [],
): { node: XmlNode; above: readonly XmlElement[] }[] {
  return nodes.flatMap((node) => [
    { node, above },
    ...(node.kind === 'element' ? walk(node.children, [...above, node]) : []),
  ]);
}
