import {
  type AbstractClass,
  ApplicationContext,
  type BeanDefinitionRegistry,
  BeanReference,
  type ConfigurableBeanFactory,
} from '@vernal/core';
import { SqlSessionFactory } from '../../engine/session/sql-session-factory.js';
import { SqlSessionTemplate } from '../sql-session-template.js';
import { MapperCheck } from './mapper-check.js';

/** What the mappers of one scan run on. */
export type MapperTarget =
  | { readonly sqlSessionTemplate: BeanReference | SqlSessionTemplate }
  | { readonly sqlSessionFactory: BeanReference | SqlSessionFactory };

interface Scanned {
  readonly names: readonly string[];
  readonly target: MapperTarget | undefined;
}

const WIRING = 'mybatisMapperWiring';
const CHECK = 'mybatisMapperCheck';

/** Connects scanned mappers once every definition is known: an auto-configured template comes after the scans. */
class MapperWiring {
  readonly #scans: readonly Scanned[];

  /** A function, since the container would resolve the references in a list, and create their beans too soon. */
  constructor(scans: () => readonly Scanned[]) {
    this.#scans = scans();
  }

  postProcessBeanFactory(beans: ConfigurableBeanFactory): void {
    const usual: MapperTarget = beans.hasSingleCandidate(SqlSessionTemplate)
      ? { sqlSessionTemplate: new BeanReference(SqlSessionTemplate) }
      : { sqlSessionFactory: new BeanReference(SqlSessionFactory) };
    const groups = this.#scans.flatMap(({ names, target = usual }) => {
      const definitions = names
        .filter((name) => beans.containsBeanDefinition(name))
        .map((name) => beans.getBeanDefinition(name))
        .filter(({ properties }) => properties?.mapperInterface);
      for (const definition of definitions) definition.properties = { ...definition.properties, ...target };
      const eager = definitions.filter(({ lazy }) => !lazy);
      for (const definition of eager) definition.dependsOn = [...(definition.dependsOn ?? []), CHECK];
      const mappers = eager.map(({ objectType }) => objectType as AbstractClass);
      return mappers.length > 0 ? { source: Object.values(target)[0] as unknown, mappers } : [];
    });
    if (groups.length === 0) return;
    const handBuilt = new Set(groups.flatMap(({ source }) => handBuiltFactory(source, beans) ?? []));
    if (handBuilt.size > 1) {
      for (const group of groups) group.source = handBuiltFactory(group.source, beans) ?? group.source;
      // The check creates them, which would come too late if the container did so first.
      for (const name of handBuilt) beans.getBeanDefinition(name).lazy = true;
    }
    beans.registerBeanDefinition(CHECK, { type: MapperCheck, args: [groups, new BeanReference(ApplicationContext)] });
  }
}

/** The name of a factory that a `@Bean` method makes with `getObject()`, where it has no context to report to. */
function handBuiltFactory(source: unknown, beans: ConfigurableBeanFactory): string | undefined {
  const name = source instanceof BeanReference ? source.target : undefined;
  if (typeof name !== 'string' || !beans.containsBeanDefinition(name)) return undefined;
  const { factoryMethod, type } = beans.getBeanDefinition(name);
  return factoryMethod && type === SqlSessionFactory ? name : undefined;
}

/** The scans of a context so far, to be added to. */
export function wiringOf(registry: BeanDefinitionRegistry): Scanned[] {
  if (!registry.containsBeanDefinition(WIRING)) {
    const scans: Scanned[] = [];
    registry.registerBeanDefinition(WIRING, { type: MapperWiring, args: [() => scans] });
  }
  return (registry.getBeanDefinition(WIRING).args?.[0] as () => Scanned[])();
}
