import { type AbstractClass, type ApplicationContext, getLogger } from '@vernal/core';
import { describeClass, lineage } from '@vernal/core/support';
import { DatabaseIdProvider, Interceptor, type MybatisConfiguration, TypeHandler } from '../engine/index.js';
import { Problems } from '../engine/model/problems.js';
import { ConfigurationCustomizer } from '../spring/factory/configuration-customizer.js';
import { beanClassesOf } from '../spring/join-context.js';
import { SqlSessionFactoryBeanCustomizer } from './sql-session-factory-bean-customizer.js';

interface Extension {
  readonly base: AbstractClass;
  /** Whether a class looks like one, and has not reached the configuration in another way. */
  isIdle(type: AbstractClass, configuration: MybatisConfiguration): boolean;
}

const PLUGIN_METHODS = ['query', 'update', 'statement', 'parameters', 'results'];

/** Without running a getter. */
function methodOf(type: AbstractClass, name: string): unknown {
  const found = lineage(type).map(({ prototype }) => Object.getOwnPropertyDescriptor(prototype ?? {}, name));
  const value: unknown = found.find(Boolean)?.value;
  return typeof value === 'function' ? value : undefined;
}

const customizer = (base: AbstractClass): Extension => ({
  base,
  isIdle: (type) => type.name.endsWith(base.name) && methodOf(type, 'customize') !== undefined,
});

const EXTENSIONS: readonly Extension[] = [
  {
    base: Interceptor,
    // Many a service has a `query` or an `update`, but only a plugin's proceeds.
    isIdle: (type, { interceptors }) =>
      PLUGIN_METHODS.some((name) => /\bproceed\b/.test(String(methodOf(type, name)))) &&
      !interceptors.some((plugin) => plugin instanceof type),
  },
  {
    base: TypeHandler,
    isIdle: (type, { types }) =>
      ['toDatabase', 'fromDatabase'].every((name) => methodOf(type, name)) &&
      !new Problems().attempt(() => types.declaredHandler({ typeHandler: type.name }, { file: type.name })),
  },
  {
    base: DatabaseIdProvider,
    isIdle: (type, { databaseId }) => databaseId === undefined && methodOf(type, 'getDatabaseId') !== undefined,
  },
  customizer(ConfigurationCustomizer),
  customizer(SqlSessionFactoryBeanCustomizer),
];

/** `implements Interceptor` is what Java's users write, and it leaves nothing by which to find the bean. */
export function warnOfIdleExtensions(context: ApplicationContext, configuration: MybatisConfiguration): void {
  for (const type of new Set(beanClassesOf(context))) {
    if (EXTENSIONS.some(({ base }) => lineage(type).includes(base))) continue;
    const meant = EXTENSIONS.find(({ isIdle }) => isIdle(type, configuration));
    if (!meant) continue;
    getLogger('vernal.mybatis').warn(
      `${describeClass(type)} is not used by MyBatis. To have it used, extend ${meant.base.name}: "implements" is not enough.`,
    );
  }
}
