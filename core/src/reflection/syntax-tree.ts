import type { AnyNode, ArrowFunctionExpression, ClassExpression, Expression, FunctionExpression } from 'acorn';
import { lazyRequire } from './lazy-require.js';

export type FunctionNode = FunctionExpression | ArrowFunctionExpression;

const acorn = lazyRequire<typeof import('acorn')>('acorn');

export function parseClass(source: string): ClassExpression | undefined {
  const node = parse(`(${source})`);
  return node?.type === 'ClassExpression' ? node : undefined;
}

/** Takes a method, a function or an arrow. */
export function parseFunction(source: string): FunctionNode | undefined {
  // A method's source is an expression only inside a class.
  const [member] = parseClass(`class { ${source} }`)?.body.body ?? [];
  if (member?.type === 'MethodDefinition') return member.value;
  const node = parse(`(${source})`);
  return node && 'params' in node ? node : undefined;
}

/** A node and all below it. `enters` can keep the walk out of a node's children. */
export function nodesIn(root: AnyNode, enters: (node: AnyNode) => boolean = () => true): AnyNode[] {
  const nodes = [root];
  for (const node of nodes) {
    if (!enters(node)) continue;
    for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') nodes.push(child as AnyNode);
  }
  return nodes;
}

function parse(source: string): Expression | undefined {
  try {
    return acorn().parseExpressionAt(source, 0, {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowSuperOutsideMethod: true,
      checkPrivateFields: false,
    });
  } catch {
    return undefined; // native and bound functions have no source
  }
}
