import { type AbstractClass, didYouMean, simpleName } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import { errorAt, type Place } from '../model/place.js';
import { type ColumnReading, isEnumType, type TypeReference } from '../model/result-map.js';
import { builtInHandler } from './built-in-handlers.js';
import { builtInType, type ResolvedType } from './built-in-types.js';
import { HandlerTable } from './handler-table.js';
import type { ObjectFactory } from './object-factory.js';
import { typeMetadataOf } from './type-decorators.js';
import type { TypeHandler, TypeHandlerOptions } from './type-handler.js';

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
  readonly #packageClasses = new Map<TypeReference | undefined, AbstractClass<unknown>>();
  readonly #handlers = new HandlerTable();
  #hasEnums = false;

  /** Whether a value's class, a `javaType` or a `jdbcType` can call for a handler. */
  get hasTypedHandlers(): boolean {
    return this.#hasEnums || this.#handlers.hasTyped;
  }

  registerAlias(alias: string, type: TypeReference): void {
    const taken = this.#aliases.get(alias.toLowerCase());
    if (taken !== undefined && taken !== type) {
      throw new MybatisError('VERNAL_DUPLICATE_TYPE_ALIAS', `The type alias '${alias}' is given to two types.`, {
        action: 'Give one of them another alias.',
      });
    }
    this.#aliases.set(alias.toLowerCase(), type);
    this.#hasEnums ||= isEnumType(type);
  }

  /** Two classes may share a name, until XML uses it. */
  registerClass(type: AbstractClass<unknown>): void {
    if (builtInType(type)) return;
    const { alias } = typeMetadataOf(type);
    if (alias !== undefined) this.registerAlias(alias, type);
    const name = type.name.toLowerCase();
    this.#classes.set(name, (this.#classes.get(name) ?? new Set()).add(type));
  }

  /** A class that a mapper returns answers to its name, unless another has it too. Nobody asked, so that is no error. */
  noteResultClass(type: TypeReference): void {
    if (typeof type !== 'function' || type === Map || builtInType(type)) return;
    if (typeMetadataOf(type).alias !== undefined) return this.registerClass(type as AbstractClass);
    const name = type.name.toLowerCase();
    const shared = this.#resultClasses.has(name) && this.#resultClasses.get(name) !== type;
    this.#resultClasses.set(name, shared ? undefined : type);
  }

  /** @internal The class that lies in the folder of a full name's package. */
  notePackageClass(name: string, type: AbstractClass<unknown>): void {
    this.#packageClasses.set(name, type);
  }

  /** @internal For a result that would otherwise be a plain object. */
  packageClass(name: TypeReference | undefined): AbstractClass<unknown> | undefined {
    return this.#packageClasses.get(name);
  }

  registerHandler(handler: TypeHandler, options: TypeHandlerOptions): void {
    for (const type of this.#handlers.add(handler, options)) {
      if (typeof type === 'function' && type !== BigInt) this.registerClass(type as AbstractClass);
    }
  }

  /** A name for a handler that an annotation gives for one mapping. */
  nameHandler(handler: TypeHandler): string {
    return this.#handlers.addUnnamed(handler);
  }

  /** A name resolves by alias, then to MyBatis's own types, then by its last part; else to plain objects. */
  resolve(reference: TypeReference | undefined, place: Place): ResolvedType {
    if (reference === undefined) return { kind: 'bean' };
    const type = this.#canonical(reference, place);
    const handler = this.typedHandler(type, undefined) ?? this.#enumHandler(type, place);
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
    const type = javaType && this.#canonical(javaType, place);
    if (typeHandler === undefined) return this.typedHandler(type, jdbcType) ?? this.#enumHandler(type, place);
    const short = simpleName(typeHandler);
    const handler = this.#handlers.named(typeHandler) ?? builtInHandler(typeHandler, type);
    if (handler) return handler;
    throw errorAt(
      place,
      'VERNAL_NO_SUCH_TYPE_HANDLER',
      `no type handler is registered as '${typeHandler}'.${didYouMean(short, this.#handlers.names)}`,
      `Call configuration.registerTypeHandler(handler, { name: '${short}' }).`,
    );
  }

  /** A lone parameter that has a type handler is one value, which answers to every name. */
  isScalar(parameter: object): boolean {
    return (
      this.#handlers.hasTyped && this.#handlers.find(parameter.constructor as TypeReference, undefined) !== undefined
    );
  }

  typedHandler(type: TypeReference | undefined, jdbcType: string | undefined): TypeHandler | undefined {
    return this.#handlers.find(type, jdbcType);
  }

  #enumHandler(type: TypeReference | undefined, place: Place): TypeHandler | undefined {
    if (!isEnumType(type)) return undefined;
    return this.declaredHandler({ javaType: type, typeHandler: this.defaultEnumTypeHandler }, place);
  }

  #candidates(reference: TypeReference): [TypeReference, ...TypeReference[]] {
    if (typeof reference !== 'string') return [reference];
    const name = this.#aliases.get(reference.toLowerCase()) ?? reference;
    if (typeof name !== 'string' || builtInType(name)) return [name];
    const short = simpleName(name).toLowerCase();
    const aliased = this.#aliases.get(name.toLowerCase()) ?? this.#aliases.get(short);
    if (aliased !== undefined && typeof aliased !== 'string') return [aliased];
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
