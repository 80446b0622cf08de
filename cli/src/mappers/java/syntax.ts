import type { parser } from '@lezer/java';

export type SyntaxNode = ReturnType<typeof parser.parse>['topNode'];

/** Without comments and punctuation. */
export function childrenOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (/^\w/.test(child.name) && !child.name.endsWith('Comment')) children.push(child);
  }
  return children;
}

export const textOf = (node: SyntaxNode | null | undefined, source: string): string =>
  node ? source.slice(node.from, node.to) : '';
