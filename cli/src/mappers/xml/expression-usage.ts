import { decapitalize } from '@vernal/core/support';
import type { ExpressionSyntax } from '@vernal/starter-mybatis';
import type { Usage } from '../model/usage.js';
import { childrenOf } from './expression-parts.js';

/** Gives the usage of a variable, or else of the parameter's member. */
export type Lookup = (name: string) => Usage;

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
/** What OGNL reads from a collection or a string, and so is no member. */
const MEASURES = ['size', 'length', 'isEmpty', 'empty'];

/** Notes what an expression reads, and gives the end of each path in it. */
export function readExpression(syntax: ExpressionSyntax | undefined, lookup: Lookup): Usage[] {
  const read: Usage[] = [];

  /** Gives the usage of the syntax's value, where that is a path. Otherwise its parts are read. */
  function follow(part: ExpressionSyntax): Usage | undefined {
    if (part.kind === 'name') return lookup(part.name);
    if (part.kind === 'property' && !MEASURES.includes(part.name)) return follow(part.target)?.member(part.name);
    if (part.kind === 'call' && /^get\p{Lu}/u.test(part.name) && part.args.length === 0)
      return follow(part.target)?.member(decapitalize(part.name.slice(3)));
    if (part.kind === 'index') {
      const { target, index } = part;
      const owner = follow(target);
      visit(index);
      return index.kind === 'literal' && typeof index.value === 'string' ? owner?.member(index.value) : owner?.each();
    }
    // A projection's body reads from the elements, and not from the parameter.
    const [first, second] = (part.kind === 'projection' ? [part.target] : childrenOf(part)).map(visit);
    if (part.kind === 'property' && part.name === 'size') first?.each();
    if (part.kind === 'binary' && COMPARISONS.includes(part.operator)) {
      if (first) first.comparedWith ??= kindOf(part.right);
      if (second) second.comparedWith ??= kindOf(part.left);
    }
    return undefined;
  }

  function visit(part: ExpressionSyntax): Usage | undefined {
    const usage = follow(part);
    if (usage) read.push(usage);
    return usage;
  }

  if (syntax) visit(syntax);
  return read;
}

function kindOf(syntax: ExpressionSyntax): Usage['comparedWith'] {
  if (syntax.kind === 'unary' && syntax.operator === '-') return kindOf(syntax.operand);
  const type = syntax.kind === 'literal' ? typeof syntax.value : undefined;
  return type === 'number' || type === 'bigint' ? 'number' : type === 'boolean' ? type : undefined;
}
