import {
  awaits,
  parameterOf,
  type ParameterSyntax,
  PRIVATE_HELPER,
  soleCall,
  usesPrivateMembers,
} from './syntax-facts.js';
import { parseClass, parseFunction } from './syntax-tree.js';
import { type AbstractClass, type AnyFunction, isClass } from './types.js';

type Callable = AnyFunction | AbstractClass<unknown>;
type Names = readonly (string | undefined)[];

/** What the source of a method or a function says of its body. */
export interface BodySyntax {
  readonly awaits: boolean;
  /** `'many'` for a body that is only `return many(User)`, with arguments that neither call nor assign. */
  readonly soleCall: string | undefined;
}

/** Kept in place of the tree, which is large. */
interface Facts extends Partial<BodySyntax> {
  readonly parameters: readonly ParameterSyntax[];
  readonly usesPrivateMembers?: boolean;
}

const known = new WeakMap<object, Facts>();

const sourceOf = (callable: Callable): string => Function.prototype.toString.call(callable);

/**
 * The parameters of a method, function or constructor, read from its source.
 *
 * @example
 * parametersOf((page = 1) => page)[0].hasDefault; // true
 */
export function parametersOf(callable: Callable): readonly ParameterSyntax[] {
  return isBareMethod(callable) ? [] : factsOf(callable).parameters;
}

/**
 * The parameter names of a method, function or constructor, read from its source. A destructured parameter has none.
 *
 * @example
 * parameterNames(UserMapper.prototype.findById); // ['id']
 */
export function parameterNames(callable: AnyFunction | AbstractClass): Names {
  return parametersOf(callable).map(({ name }) => name);
}

/** What a method's or a function's body does, without running it. */
export function bodyOf(callable: AnyFunction): BodySyntax {
  const { awaits = false, soleCall } = factsOf(callable);
  return { awaits, soleCall };
}

/** True for what the runtime provides, such as `Date`, and for a bound function: neither has a source. */
export function isNative(callable: Callable): boolean {
  return sourceOf(callable).endsWith('{ [native code] }');
}

/** Whether this very class keeps state that copying properties misses: it is native, or it uses `#private` members. */
export function hasHiddenState(type: Callable): boolean {
  return isNative(type) || (mayBePrivate(sourceOf(type)) && factsOf(type).usesPrivateMembers === true);
}

// These two only spare the parser, which is not loaded until it is needed.

function isBareMethod(callable: Callable): boolean {
  if (callable.length > 0 || known.has(callable) || callable.name === '') return false;
  const source = sourceOf(callable);
  return source.startsWith(`${callable.name}()`) || source.startsWith(`async ${callable.name}()`);
}

function mayBePrivate(source: string): boolean {
  return source.includes('.#') || source.includes(PRIVATE_HELPER);
}

function factsOf(callable: Callable): Facts {
  let facts = known.get(callable);
  if (!facts) known.set(callable, (facts = isClass(callable) ? readClass(callable) : readFunction(callable)));
  return facts;
}

function readFunction(callable: Callable): Facts {
  const node = parseFunction(sourceOf(callable));
  if (!node) return { parameters: [] };
  return { parameters: node.params.map(parameterOf), awaits: awaits(node), soleCall: soleCall(node) };
}

function readClass(type: AbstractClass): Facts {
  const source = sourceOf(type);
  const node = parseClass(source);
  if (!node) return readFunction(type);
  const methods = node.body.body.filter((member) => member.type === 'MethodDefinition');
  const own = methods.find(({ kind }) => kind === 'constructor')?.value.params.map(parameterOf);
  const parent: unknown = Object.getPrototypeOf(type);
  return {
    parameters: own ?? (isClass(parent) ? parametersOf(parent) : []),
    usesPrivateMembers: mayBePrivate(source) && usesPrivateMembers(node),
  };
}
