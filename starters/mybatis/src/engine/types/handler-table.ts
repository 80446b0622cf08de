import { lineage, simpleName } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import type { TypeReference } from '../model/result-map.js';
import { builtInType } from './built-in-types.js';
import { typeMetadataOf } from './type-decorators.js';
import type { TypeHandler, TypeHandlerOptions } from './type-handler.js';

interface Entry {
  readonly handler: TypeHandler;
  readonly type: TypeReference | undefined;
  readonly jdbcType: string | undefined;
}

/** The type handlers that an application registers. Of two for the same thing, the later counts. */
export class HandlerTable {
  readonly #named = new Map<string, TypeHandler>();
  readonly #typed: Entry[] = [];

  get hasTyped(): boolean {
    return this.#typed.length > 0;
  }

  get names(): Iterable<string> {
    return this.#named.keys();
  }

  /** Options win over the class's decorators. Gives the types that the handler is for. */
  add(handler: TypeHandler, options: TypeHandlerOptions): readonly TypeReference[] {
    const owner = handler?.constructor ?? Object;
    const declared = typeMetadataOf(owner);
    const name = options.name ?? (owner === Object ? undefined : owner.name);
    const types = options.type === undefined ? (declared.types ?? []) : [options.type];
    const jdbcTypes = options.jdbcType === undefined ? (declared.jdbcTypes ?? []) : [options.jdbcType];
    const complete = typeof handler?.toDatabase === 'function' && typeof handler.fromDatabase === 'function';
    if (!complete || (name ?? types[0] ?? jdbcTypes[0]) === undefined) {
      const lack = complete ? 'has no name, type or jdbcType' : 'lacks toDatabase or fromDatabase';
      throw new MybatisError('VERNAL_BAD_TYPE_HANDLER', `The type handler ${name ?? 'given'} ${lack}.`, {
        action: 'Register an object with both methods, and say when it is to be used.',
      });
    }
    for (const known of [name, declared.alias]) if (known !== undefined) this.#named.set(known, handler);
    for (const type of types.length > 0 ? types : [undefined]) {
      for (const jdbcType of jdbcTypes.length > 0 ? jdbcTypes : [undefined]) {
        if ((type ?? jdbcType) !== undefined) this.#typed.unshift({ handler, type, jdbcType });
      }
    }
    return types;
  }

  /** Gives a handler a name of its own, for the one mapping that holds it. */
  addUnnamed(handler: TypeHandler): string {
    const name = `${handler.constructor.name}#${this.#named.size}`;
    // Without its class, whose decorators would apply it everywhere.
    const { toDatabase, fromDatabase } = handler;
    this.add({ toDatabase: toDatabase?.bind(handler), fromDatabase: fromDatabase?.bind(handler) }, { name });
    return name;
  }

  named(name: string): TypeHandler | undefined {
    return this.#named.get(name) ?? this.#named.get(simpleName(name));
  }

  /** For the type, or else for its nearest base class that has one, or else for the JDBC type. */
  find(type: TypeReference | undefined, jdbcType: string | undefined): TypeHandler | undefined {
    if (this.#typed.length === 0) return undefined;
    for (const owner of typeof type === 'function' ? lineage(type) : type ? [type] : []) {
      const handler = this.#forType(owner, jdbcType);
      if (handler) return handler;
    }
    if (jdbcType === undefined) return undefined;
    return this.#typed.find((entry) => entry.type === undefined && entry.jdbcType === jdbcType)?.handler;
  }

  #forType(type: TypeReference, jdbcType: string | undefined): TypeHandler | undefined {
    let general: TypeHandler | undefined;
    let sole: TypeHandler | null | undefined;
    for (const entry of this.#typed) {
      if (!isSame(entry.type, type)) continue;
      if (entry.jdbcType === jdbcType) return entry.handler;
      if (entry.jdbcType === undefined) general ??= entry.handler;
      sole = sole === undefined || sole === entry.handler ? entry.handler : null;
    }
    // As in MyBatis, a type's only handler serves every JDBC type. A built-in type has another.
    return general ?? (sole && !builtInType(type) ? sole : undefined);
  }
}

function isSame(registered: TypeReference | undefined, type: TypeReference): boolean {
  if (typeof registered !== 'string') return registered === type;
  return simpleName(registered) === (typeof type === 'string' ? simpleName(type) : (type as { name?: unknown }).name);
}
