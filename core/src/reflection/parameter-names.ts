import type { ClassExpression, Expression, FunctionExpression, Pattern } from 'acorn';
import { lazyRequire } from './lazy-require.js';
import { type AbstractClass, type AnyFunction, isClass } from './types.js';

type Names = readonly (string | undefined)[];

const acorn = lazyRequire<typeof import('acorn')>('acorn');
const known = new WeakMap<object, Names>();

/**
 * The parameter names of a method, function or constructor, read from its source. A destructured parameter has none.
 *
 * @example
 * parameterNames(UserMapper.prototype.findById); // ['id']
 */
export function parameterNames(callable: AnyFunction | AbstractClass): Names {
  let names = known.get(callable);
  if (!names) known.set(callable, (names = read(callable)));
  return names;
}

function read(callable: AnyFunction | AbstractClass): Names {
  const source = Function.prototype.toString.call(callable);
  // A method's source is an expression only inside a class.
  const node = (isClass(callable) ? undefined : parse(`(class { ${source} })`)) ?? parse(`(${source})`);
  if (node?.type === 'ClassExpression') {
    const method = findMethod(node, isClass(callable));
    if (method) return method.params.map(nameOf);
    const parent: unknown = Object.getPrototypeOf(callable);
    if (isClass(parent)) return parameterNames(parent);
  }
  const plain = node && 'params' in node ? node : parse(`(${source})`);
  return plain && 'params' in plain ? plain.params.map(nameOf) : [];
}

function findMethod(node: ClassExpression, constructor: boolean): FunctionExpression | undefined {
  for (const member of node.body.body) {
    if (member.type === 'MethodDefinition' && (!constructor || member.kind === 'constructor')) return member.value;
  }
  return undefined;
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

function nameOf(pattern: Pattern): string | undefined {
  if (pattern.type === 'AssignmentPattern') return nameOf(pattern.left);
  if (pattern.type === 'RestElement') return nameOf(pattern.argument);
  return pattern.type === 'Identifier' ? pattern.name : undefined;
}
