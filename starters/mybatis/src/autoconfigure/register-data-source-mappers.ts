import {
  type AbstractClass,
  type BeanDefinitionRegistry,
  BeanReference,
  bind,
  type Class,
  type ConfigurationContext,
  getLogger,
  listOf,
} from '@vernal/core';
import { describeClass } from '@vernal/core/support';
import { MybatisError } from '../engine/index.js';
import { Problems } from '../engine/model/problems.js';
import { definesMappers } from '../spring/scan/defines-mappers.js';
import { registerMappers } from '../spring/scan/register-mappers.js';
import { selectMappers } from '../spring/scan/select-mappers.js';
import { findAnnotatedMappers, isLazy, providerOf } from './find-annotated-mappers.js';
import { DATA_SOURCES, type MybatisDataSource } from './mybatis-data-sources.js';

/** Gives each data source the mappers in its `base-packages`, and the primary one the remaining `@Mapper` classes. */
export async function registerDataSourceMappers(
  sources: readonly MybatisDataSource[],
  hasPrimary: boolean,
  registry: BeanDefinitionRegistry,
  context: ConfigurationContext,
): Promise<void> {
  const problems = new Problems();
  const owners = new Map<AbstractClass, MybatisDataSource>();
  for (const source of sources) {
    for (const type of await mappersOf(source, context)) {
      const [owner, bean] = [owners.get(type), providerOf(type as Class, registry)];
      const rival = owner ? keyOf(owner) : bean && `the scan or definition that makes the bean '${bean}'`;
      if (rival) problems.add(claimedTwice(type, rival, keyOf(source)));
      else owners.set(type, source);
    }
  }
  const annotated = definesMappers(registry) ? [] : await findAnnotatedMappers(registry, context.scanner);
  const others = annotated.filter((type) => !owners.has(type));
  if (!hasPrimary) for (const type of others) problems.add(unclaimed(type));
  problems.throwIfAny();

  const lazy = isLazy(context.environment);
  registerMappers(registry, others, { lazy });
  for (const source of sources) {
    const mappers = [...owners.keys()].filter((type) => owners.get(type) === source);
    const target = { sqlSessionTemplate: new BeanReference(`${source.beanPrefix}SqlSessionTemplate`) };
    // Two databases may each have a UserMapper.
    const hasNamesake = (type: AbstractClass) =>
      [...others, ...owners.keys()].some((other) => other !== type && other.name === type.name);
    const nameOf = ({ name }: AbstractClass) => source.beanPrefix + name;
    registerMappers(registry, mappers.filter(hasNamesake), { target, lazy, nameOf });
    registerMappers(
      registry,
      mappers.filter((type) => !hasNamesake(type)),
      { target, lazy },
    );
  }
}

const keyOf = ({ prefix }: MybatisDataSource): string => `${prefix}.base-packages`;

async function mappersOf(
  source: MybatisDataSource,
  { environment, scanner }: ConfigurationContext,
): Promise<AbstractClass[]> {
  const key = keyOf(source);
  const basePackages = bind(environment, key, listOf(String))?.filter(Boolean) ?? [];
  if (basePackages.length === 0) return [];
  const mappers = selectMappers(await scanner.scan({ basePackages }), {}, key);
  if (mappers.length === 0)
    getLogger('vernal.mybatis').warn(`No MyBatis mapper was found in '${basePackages.join(', ')}' by ${key}.`);
  return mappers;
}

function claimedTwice(type: AbstractClass, first: string, second: string): MybatisError {
  const message = `${describeClass(type)} is claimed both by ${first} and by ${second}.`;
  return new MybatisError('VERNAL_MAPPER_CLAIMED_TWICE', message, {
    action: 'A mapper runs on one data source: narrow the folders so that only one of the two takes it.',
  });
}

function unclaimed(type: AbstractClass): MybatisError {
  const message = `${describeClass(type)} belongs to no data source, and none is the primary one.`;
  return new MybatisError('VERNAL_UNCLAIMED_MAPPER', message, {
    action: `Add its folder to ${DATA_SOURCES}.<name>.base-packages, or set spring.datasources.<name>.primary=true.`,
  });
}
