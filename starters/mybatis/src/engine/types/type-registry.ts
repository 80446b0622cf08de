import { type AbstractClass, didYouMean } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import { errorAt, type Place } from '../model/place.js';
import type { ColumnReading, TypeReference } from '../model/result-map.js';
import { builtInHandler, builtInType, type ResolvedType } from './built-in-types.js';
import type { ObjectFactory } from './object-factory.js';
import type { TypeHandler, TypeHandlerOptions } from './type-handler.js';

const simpleName = (name: string): string => name.replace(/^.*[.$]/, '');

/** Type aliases, classes and type handlers. Names of types are compared without case, as in MyBatis. */
export class TypeRegistry {
  /** Unset, results are made with `new`. */
  objectFactory: ObjectFactory | undefined;
  /** The name of the handler for an enum whose mapping names none. */
  defaultEnumTypeHandler = 'EnumTypeHandler';
  readonly #aliases = new Map<string, TypeReference>();
  readonly #classes = new Map<string, Set<AbstractClass<unknown>>>();
  /** `undefined` where two share the name. */
  readonly #resultClasses = new Map<string, TypeReference | undefined>();
  readonly #namedHandlers = new Map<string, TypeHandler>();
  readonly #typedHandlers: (TypeHandlerOptions & { readonly handler: TypeHandler })[] = [];

  /** Whether a value's class or a `jdbcType` can call for a handler. */
  get hasTypedHandlers(): boolean {
    return this.#typedHandlers.length > 0;
  }

  registerAlias(alias: string, type: TypeReference): void {
    const taken = this.#aliases.get(alias.toLowerCase());
    if (taken !== undefined && taken !== type) {
      throw new MybatisError('VERNAL_DUPLICATE_TYPE_ALIAS', `The type alias '${alias}' is given to two types.`, {
        action: 'Give one of them another alias.',
      });
    }
    this.#aliases.set(alias.toLowerCase(), type);
  }

  /** Two classes may share a name, until XML uses it. */
  registerClass(type: AbstractClass<unknown>): void {
    if (builtInType(type)) return;
    const name = type.name.toLowerCase();
    this.#classes.set(name, (this.#classes.get(name) ?? new Set()).add(type));
  }

  /** A class that a mapper returns answers to its name, unless another has it too. Nobody asked, so that is no error. */
  noteResultClass(type: TypeReference): void {
    if (typeof type === 'string' || builtInType(type)) return;
    const name = type.name.toLowerCase();
    const shared = this.#resultClasses.has(name) && this.#resultClasses.get(name) !== type;
    this.#resultClasses.set(name, shared ? undefined : type);
  }

  registerHandler(handler: TypeHandler, { name, type, jdbcType }: TypeHandlerOptions): void {
    name ??= handler.constructor === Object ? undefined : handler.constructor.name;
    const complete = typeof handler.toDatabase === 'function' && typeof handler.fromDatabase === 'function';
    if (!complete || (name ?? type ?? jdbcType) === undefined) {
      const lack = complete ? 'has no name, type or jdbcType' : 'lacks toDatabase or fromDatabase';
      throw new MybatisError('VERNAL_BAD_TYPE_HANDLER', `The type handler ${name ?? 'given'} ${lack}.`, {
        action: 'Register an object with both methods, and say when it is to be used.',
      });
    }
    if (name !== undefined) this.#namedHandlers.set(name, handler);
    if (typeof type === 'function' && type !== BigInt) this.registerClass(type as AbstractClass);
    if (type !== undefined || jdbcType !== undefined) this.#typedHandlers.unshift({ handler, type, jdbcType });
  }

  /** A name resolves by alias, then to MyBatis's own types, then by its last part; else to plain objects. */
  resolve(reference: TypeReference | undefined, place: Place): ResolvedType {
    if (reference === undefined) return { kind: 'bean' };
    const type = this.#canonical(reference, place);
    const handler = this.typedHandler(type, undefined);
    if (handler) return { kind: 'scalar', handler };
    return builtInType(type) ?? (typeof type === 'string' ? { kind: 'bean' } : { kind: 'class', type: type as never });
  }

  /** The class that a reference names, if it extends `base`. An ambiguous name is no mistake here: `base` will do. */
  subclassNamed(reference: TypeReference | undefined, base: TypeReference): TypeReference | undefined {
    const candidates: TypeReference[] = reference === undefined ? [] : this.#candidates(reference);
    if (candidates.includes(base)) return undefined;
    return candidates.find((type) => typeof base !== 'string' && Object.prototype.isPrototypeOf.call(base, type));
  }

  /** The handler that a mapping names, or that is registered for its `javaType` and `jdbcType`. */
  declaredHandler({ typeHandler, javaType, jdbcType }: ColumnReading, place: Place): TypeHandler | undefined {
    if (typeHandler === undefined) return this.typedHandler(javaType && this.#canonical(javaType, place), jdbcType);
    const short = simpleName(typeHandler);
    const handler = this.#namedHandlers.get(typeHandler) ?? this.#namedHandlers.get(short) ?? builtInHandler(short);
    if (handler) return handler;
    throw errorAt(
      place,
      'VERNAL_NO_SUCH_TYPE_HANDLER',
      `no type handler is registered as '${typeHandler}'.${didYouMean(short, this.#namedHandlers.keys())}`,
      `Call configuration.registerTypeHandler(handler, { name: '${short}' }).`,
    );
  }

  typedHandler(type: TypeReference | undefined, jdbcType: string | undefined): TypeHandler | undefined {
    let byType: TypeHandler | undefined;
    let byJdbcType: TypeHandler | undefined;
    for (const entry of this.#typedHandlers) {
      if (entry.type === undefined) {
        if (entry.jdbcType === jdbcType) byJdbcType ??= entry.handler;
      } else if (covers(entry.type, type)) {
        if (entry.jdbcType === jdbcType) return entry.handler;
        if (entry.jdbcType === undefined) byType ??= entry.handler;
      }
    }
    return byType ?? byJdbcType;
  }

  #candidates(reference: TypeReference): [TypeReference, ...TypeReference[]] {
    if (typeof reference !== 'string') return [reference];
    const name = this.#aliases.get(reference.toLowerCase()) ?? reference;
    if (typeof name !== 'string' || builtInType(name)) return [name];
    const short = simpleName(name).toLowerCase();
    const aliased = this.#aliases.get(name.toLowerCase()) ?? this.#aliases.get(short);
    if (typeof aliased === 'function') return [aliased];
    const [type = this.#resultClasses.get(short) ?? name, ...rivals] = this.#classes.get(short) ?? [];
    return [type, ...rivals];
  }

  #canonical(reference: TypeReference, place: Place): TypeReference {
    const [type, rival] = this.#candidates(reference);
    if (!rival) return type;
    throw errorAt(
      place,
      'VERNAL_AMBIGUOUS_TYPE',
      `the type '${reference}' could be either of two classes of that name.`,
      `Give the one that is meant the alias '${reference}'.`,
    );
  }
}

function covers(registered: TypeReference, type: TypeReference | undefined): boolean {
  if (typeof registered === 'string') return typeof type === 'string' && simpleName(type) === simpleName(registered);
  return typeof type === 'function' && (type === registered || Object.prototype.isPrototypeOf.call(registered, type));
}
