import type { AbstractClass } from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';

/** The classes that a statement's result maps name, with those of its nested selects. */
export function declaredClasses(configuration: MybatisConfiguration, root: MappedStatement): AbstractClass<unknown>[] {
  const classes: AbstractClass<unknown>[] = [];
  const statements = new Set([root]);
  for (const { resultClass, resultMaps, place } of statements) {
    const maps = resultMaps.flatMap((map) => configuration.resultMaps.reachableFrom(map));
    const mappings = maps.flatMap((map) => map.mappings);
    for (const { select, place } of mappings)
      if (select) statements.add(configuration.getMappedStatement(select, place));
    for (const reference of [resultClass, ...maps.map(({ type }) => type)]) {
      const resolved = configuration.types.resolve(reference, place);
      const type = resolved.kind === 'class' ? resolved.type : configuration.types.packageClass(reference);
      if (type) classes.push(type);
    }
  }
  return classes;
}
