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
    beans.registerBeanDefinition(CHECK, { type: MapperCheck, args: [groups, new BeanReference(ApplicationContext)] });
  }
}

/** The scans of a context so far, to be added to. */
export function wiringOf(registry: BeanDefinitionRegistry): Scanned[] {
  if (!registry.containsBeanDefinition(WIRING)) {
    const scans: Scanned[] = [];
    registry.registerBeanDefinition(WIRING, { type: MapperWiring, args: [() => scans] });
  }
  return (registry.getBeanDefinition(WIRING).args?.[0] as () => Scanned[])();
}
