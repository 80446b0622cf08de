import { type BeanDefinition, type BeanDefinitionRegistry, type BeanType, TextValue } from '../beans/index.js';
import type { ClassResolver } from './class-resolver.js';
import type { Drafts } from './draft.js';

/** Static fields by which a class says how XML configures it. */
interface WithClassProperties {
  /** The properties whose text, or list of texts, names a class or another export. */
  readonly classProperties?: readonly string[];
  /** The one of them that gives a FactoryBean's product type. A lone `<constructor-arg>` may stand for it. */
  readonly objectTypeProperty?: string;
}

/** Loads the classes that properties name. It must happen now: modules load asynchronously, and types decide injection. */
export async function loadClassProperties(
  { beans }: Drafts,
  registry: BeanDefinitionRegistry,
  classes: ClassResolver,
): Promise<void> {
  for (const { definition, tag, entry, args } of beans.values()) {
    const { classProperties = [], objectTypeProperty } = (classOf(definition, registry) ?? {}) as WithClassProperties;
    const properties = definition.properties ?? {};
    if (objectTypeProperty && args.length === 1 && args[0]?.value instanceof TextValue)
      properties[objectTypeProperty] = args.pop()?.value;
    const load = (value: unknown) =>
      value instanceof TextValue ? classes.exportOrScanned(value.text, tag, entry) : value;
    for (const name of classProperties) {
      const value = properties[name];
      if (Array.isArray(value)) for (const [index, item] of value.entries()) value[index] = await load(item);
      if (!(value instanceof TextValue)) continue;
      properties[name] = await load(value);
      if (name === objectTypeProperty) definition.objectType = properties[name] as BeanType;
    }
  }
}

function classOf(definition: BeanDefinition, registry: BeanDefinitionRegistry): unknown {
  const seen = new Set<BeanDefinition>();
  let each = definition;
  while (!each.type && each.parent && registry.containsBeanDefinition(each.parent) && !seen.has(each)) {
    seen.add(each);
    each = registry.getBeanDefinition(each.parent);
  }
  return each.type;
}
