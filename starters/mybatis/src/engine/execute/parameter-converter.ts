import type { BoundSql, ParameterMapping } from '../script/model/sql-source.js';
import type { TypeReference } from '../model/result-map.js';
import type { TypeHandler } from '../types/type-handler.js';
import type { TypeRegistry } from '../types/type-registry.js';

/** Puts a rendering's values through their type handlers, in place. */
export function parameterConverter(types: TypeRegistry): (bound: BoundSql) => void {
  const declared = new WeakMap<readonly ParameterMapping[], (TypeHandler | undefined)[]>();
  return ({ values, parameters }) => {
    let handlers = declared.get(parameters);
    if (!handlers) {
      handlers = parameters.map((mapping) =>
        (mapping.typeHandler ?? mapping.javaType) === undefined ? undefined : types.declaredHandler(mapping, mapping),
      );
      declared.set(parameters, handlers);
    }
    for (const [index, value] of values.entries()) {
      if (value == null) continue;
      const handler =
        handlers[index] ?? types.typedHandler(value.constructor as TypeReference, parameters[index]?.jdbcType);
      if (handler) values[index] = handler.toDatabase(value) ?? null;
    }
  };
}
