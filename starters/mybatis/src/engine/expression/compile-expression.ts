import { BINARY_OPERATIONS, nullOperand, numberOf } from './binary-operations.js';
import { isTrue } from './comparison.js';
import { instanceTest } from './instance-test.js';
import { methodNamed } from './java-methods.js';
import { propertyReader, readIndex } from './property-reader.js';
import { enumFact, resolveStatic } from './resolve-static.js';
import type { StaticFunctions } from './static-functions.js';
import type { Syntax } from './syntax-tree.js';
import { elementsOf, entriesOf } from './value-kinds.js';

export type Evaluator<Context> = (context: Context) => unknown;

/** Where an expression's names lead. It is asked while compiling, never while evaluating. */
export interface Names<Context> {
  /** `member` is the property that is read from the name, if one is. */
  resolve(name: string, member?: string): Evaluator<Context>;
  /** `#root.name`, where that is not the same: inside a projection. */
  resolveInRoot?(name: string): Evaluator<Context>;
  readonly self: Evaluator<Context>;
  /** Told of what is valid OGNL, and hardly what its author meant. */
  warn(reason: string): void;
  readonly staticFunctions: StaticFunctions | undefined;
}

type Node<Kind> = Extract<Syntax, { kind: Kind }>;

/** Turns OGNL into closures. Compiling and evaluating throw an `ExpressionFault`. */
export function compileExpression<Context>(syntax: Syntax, names: Names<Context>): Evaluator<Context> {
  switch (syntax.kind) {
    case 'literal': {
      const { value } = syntax;
      return () => value;
    }
    case 'name':
      return resolveName(syntax, names);
    case 'variable':
      names.warn(`#${syntax.name} is always null. To read the parameter, write ${syntax.name}`);
      return () => null;
    case 'map':
      return compileMap(syntax, names);
    case 'this':
      return names.self;
    case 'list':
      return compileAll(syntax.items, names);
    case 'property': {
      const owner = syntax.target;
      const target = owner.kind === 'name' ? resolveName(owner, names, syntax.name) : compileExpression(owner, names);
      const read = propertyReader(syntax.name);
      return (context) => read(target(context));
    }
    case 'index': {
      const [target, index] = [compileExpression(syntax.target, names), compileExpression(syntax.index, names)];
      return (context) => readIndex(target(context), index(context));
    }
    case 'call':
      return compileCall(syntax, names);
    case 'static': {
      const call = resolveStatic(syntax.type, syntax.name, syntax.args !== undefined, names.staticFunctions);
      const args = compileAll(syntax.args ?? [], names);
      return (context) => call(args(context));
    }
    case 'projection':
      return compileProjection(syntax, names);
    case 'instanceof': {
      const [target, test] = [compileExpression(syntax.target, names), instanceTest(syntax.type)];
      return (context) => test(target(context));
    }
    case 'unary':
      return compileUnary(syntax.operator, compileExpression(syntax.operand, names));
    case 'logical': {
      const [left, right] = [compileExpression(syntax.left, names), compileExpression(syntax.right, names)];
      const decisive = syntax.operator === '||';
      return (context) => {
        const value = left(context);
        return isTrue(value) === decisive ? value : right(context);
      };
    }
    case 'binary':
      return compileBinary(syntax, names);
    case 'conditional': {
      const test = compileExpression(syntax.test, names);
      const [then, otherwise] = [compileExpression(syntax.then, names), compileExpression(syntax.otherwise, names)];
      return (context) => (isTrue(test(context)) ? then(context) : otherwise(context));
    }
  }
}

function resolveName<Context>(syntax: Node<'name'>, names: Names<Context>, member?: string): Evaluator<Context> {
  return (syntax.fromRoot ? names.resolveInRoot?.(syntax.name) : undefined) ?? names.resolve(syntax.name, member);
}

function compileMap<Context>({ entries }: Node<'map'>, names: Names<Context>): Evaluator<Context> {
  if (entries.some(([, value]) => !value)) {
    names.warn('#{} makes a map here, which is never null. To read a parameter, write its bare name');
  }
  const pairs = entries.map(([key, value]) => compileAll(value ? [key, value] : [key], names));
  return (context) => new Map(pairs.map((pair) => pair(context) as [unknown, unknown]));
}

function compileAll<Context>(items: readonly Syntax[], names: Names<Context>): (context: Context) => unknown[] {
  const evaluators = items.map((item) => compileExpression(item, names));
  return (context) => evaluators.map((evaluate) => evaluate(context));
}

function compileCall<Context>(syntax: Node<'call'>, names: Names<Context>): Evaluator<Context> {
  const { target: owner, name } = syntax;
  if (owner.kind === 'static' && !owner.args) {
    const fact = enumFact(owner.type, owner.name, name, names.staticFunctions);
    if (fact !== undefined) return () => fact;
  }
  const [method, args] = [methodNamed(syntax.name), compileAll(syntax.args, names)];
  const links = chainTo(syntax.target, names);
  return (context) => {
    const target = links(context);
    return target === CUT_SHORT ? null : method(target, args(context));
  };
}

const CUT_SHORT = Symbol('cut short');

/** As in MyBatis, `a.b.trim()` is null when `a` is, and fails when only `b` is. */
function chainTo<Context>(syntax: Syntax, names: Names<Context>): Evaluator<Context> {
  if (syntax.kind !== 'property') return compileExpression(syntax, names);
  const { target, name } = syntax;
  const owner = target.kind === 'name' ? resolveName(target, names, name) : compileExpression(target, names);
  const read = propertyReader(name);
  return (context) => {
    const value = owner(context);
    return value == null ? CUT_SHORT : read(value);
  };
}

function compileUnary<Context>(operator: Node<'unary'>['operator'], operand: Evaluator<Context>): Evaluator<Context> {
  if (operator === '!') return (context) => !isTrue(operand(context));
  if (operator === '+') return (context) => numberOf(operand(context));
  if (operator === '-') return (context) => BINARY_OPERATIONS['-'](0, operand(context), false);
  return (context) => BINARY_OPERATIONS['^'](-1, operand(context), false);
}

function compileBinary<Context>(syntax: Node<'binary'>, names: Names<Context>): Evaluator<Context> {
  const { operator } = syntax;
  const [left, right] = [compileExpression(syntax.left, names), compileExpression(syntax.right, names)];
  if (syntax.right.kind === 'literal' && syntax.right.value === null) {
    if (operator === '!=') return (context) => left(context) != null;
    if (operator === '==') return (context) => left(context) == null;
  }
  const operate = BINARY_OPERATIONS[operator];
  const decimal = isDecimal(syntax);
  if (operator === '+' && (isChar(syntax.left) || isChar(syntax.right))) {
    // MyBatis refuses '%' + null, which keeps a search for "%null%" from running unnoticed.
    return (context) => {
      const [a, b] = [left(context), right(context)];
      if (a == null || b == null) throw nullOperand();
      return operate(a, b, decimal);
    };
  }
  return (context) => operate(left(context), right(context), decimal);
}

function isChar(syntax: Syntax): boolean {
  return syntax.kind === 'literal' && syntax.form === 'char';
}

function isDecimal(syntax: Syntax): boolean {
  if (syntax.kind === 'binary') return isDecimal(syntax.left) || isDecimal(syntax.right);
  if (syntax.kind === 'unary') return isDecimal(syntax.operand);
  if (syntax.kind === 'call') return syntax.name === 'doubleValue' || syntax.name === 'floatValue';
  if (syntax.kind === 'static') return /(?:^|\.)(?:BigDecimal|Double|Float)$/.test(syntax.type);
  return syntax.kind === 'literal' && syntax.form === 'decimal';
}

/** `users.{name}` and `users.{? age > 17}`: between the braces, names are read from each element. */
function compileProjection<Context>(syntax: Node<'projection'>, names: Names<Context>): Evaluator<Context> {
  const { mode } = syntax;
  const target = compileExpression(syntax.target, names);
  const body = compileExpression<readonly [element: unknown, outer: Context]>(syntax.body, {
    resolve(name) {
      const read = propertyReader(name);
      return ([element]) => read(element);
    },
    resolveInRoot(name) {
      const read = resolveName({ kind: 'name', name, fromRoot: true }, names);
      return ([, outer]) => read(outer);
    },
    self: ([element]) => element,
    warn: names.warn,
    staticFunctions: names.staticFunctions,
  });
  return (context) => {
    const source = target(context);
    if (source == null) return null;
    const elements = elementsOf(source) ?? entriesOf(source)?.map(([, value]) => value) ?? [source];
    if (mode === 'map') return elements.map((element) => body([element, context]));
    const matches = elements.filter((element) => isTrue(body([element, context])));
    return mode === '?' ? matches : mode === '^' ? matches.slice(0, 1) : matches.slice(-1);
  };
}
