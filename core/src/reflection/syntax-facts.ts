import type { AnyNode, ClassExpression, Pattern } from 'acorn';
import { type FunctionNode, nodesIn } from './syntax-tree.js';

type PrimitiveType = StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor;

/** One parameter, as it is written. */
export interface ParameterSyntax {
  /** A destructured parameter has none. */
  readonly name: string | undefined;
  readonly isRest: boolean;
  readonly hasDefault: boolean;
  /** The type of a default that is a literal, or a sum or a product that starts with one. */
  readonly defaultType: PrimitiveType | undefined;
}

/** What tsc calls to read a `#private` member, for a target that has none. */
export const PRIVATE_HELPER = '__classPrivateFieldGet';

const PRIMITIVES: Partial<Record<string, PrimitiveType>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
};
const ARITHMETIC = ['+', '-', '*', '/', '%', '**', '<<', '>>', '>>>', '&', '|', '^'];
const EFFECTS = [
  'CallExpression',
  'NewExpression',
  'TaggedTemplateExpression',
  'AssignmentExpression',
  'UpdateExpression',
];

export function parameterOf(pattern: Pattern): ParameterSyntax {
  const hasDefault = pattern.type === 'AssignmentPattern';
  const isRest = pattern.type === 'RestElement';
  const target = hasDefault ? pattern.left : isRest ? pattern.argument : pattern;
  const name = target.type === 'Identifier' ? target.name : undefined;
  return { name, isRest, hasDefault, defaultType: hasDefault ? typeOf(pattern.right) : undefined };
}

function typeOf(node: AnyNode): PrimitiveType | undefined {
  if (node.type === 'Literal') return PRIMITIVES[typeof node.value];
  if (node.type === 'TemplateLiteral') return String;
  if (node.type === 'UnaryExpression' && node.operator === '-') return typeOf(node.argument);
  if (node.type !== 'BinaryExpression') return undefined;
  if (!ARITHMETIC.includes(node.operator)) return Boolean;
  return node.operator === '+' && typeOf(node.right) === String ? String : typeOf(node.left);
}

/** An `await` in a nested function does not count. */
export function awaits({ async, body }: FunctionNode): boolean {
  if (!async) return false;
  const own = nodesIn(body, (node) => !('params' in node));
  return own.some((node) => node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await));
}

export function soleCall({ body }: FunctionNode): string | undefined {
  const [statement, next] = body.type === 'BlockStatement' ? body.body : [];
  const call = statement?.type === 'ReturnStatement' && !next ? statement.argument : undefined;
  if (call?.type !== 'CallExpression') return undefined;
  if (call.arguments.flatMap((argument) => nodesIn(argument)).some(({ type }) => EFFECTS.includes(type)))
    return undefined;
  // CommonJS calls an import as (0, module_1.name)().
  const callee = call.callee.type === 'SequenceExpression' ? call.callee.expressions.at(-1) : call.callee;
  const isOfModule = callee?.type === 'MemberExpression' && callee.object.type === 'Identifier' && !callee.computed;
  const name = isOfModule ? callee.property : callee;
  return name?.type === 'Identifier' ? name.name : undefined;
}

/** Static members are left out, since no instance holds them. */
export function usesPrivateMembers(node: ClassExpression): boolean {
  const declared = node.body.body.flatMap((member) =>
    member.type !== 'StaticBlock' && !member.static && member.key.type === 'PrivateIdentifier' ? member.key.name : [],
  );
  return nodesIn(node).some((each) => {
    if (each.type === 'Identifier') return each.name === PRIVATE_HELPER;
    const property = each.type === 'MemberExpression' ? each.property : undefined;
    return property?.type === 'PrivateIdentifier' && declared.includes(property.name);
  });
}
