import path from 'node:path';
import type { ConditionContext } from '../context/index.js';
import { parsePropertySources, requireFormat } from '../environment/formats/load-property-sources.js';
import { type EnumerablePropertySource, loadPropertySources, MapPropertySource } from '../environment/index.js';
import { VernalError } from '../errors/index.js';
import type { Resource } from '../resources/index.js';
import { resolveAt } from './resolve-at.js';
import { badXml, childrenNamed, flag, type Tag, unknown, warnUnused } from './tag.js';

const CONFIGURER = /^org\.springframework\.[\w.]+\.Property(Sources)?PlaceholderConfigurer$/;
const ATTRIBUTES = new Map([
  ['location', 'location'],
  ['locations', 'location'],
  ['properties', 'properties'],
  ['fileEncoding', 'file-encoding'],
  ['ignoreResourceNotFound', 'ignore-resource-not-found'],
  ['ignoreUnresolvablePlaceholders', 'ignore-unresolvable'],
  ['localOverride', 'local-override'],
  ['order', 'order'],
  ['systemPropertiesModeName', 'system-properties-mode'],
  ['searchSystemEnvironment', 'system-properties-mode'],
]);

export function isPlaceholderConfigurer({ name, attributes }: Tag): boolean {
  return name === 'context:property-placeholder' || CONFIGURER.test(attributes.class?.trim() ?? '');
}

/** Adds a configurer's properties to the environment. As in Spring, its last file wins, and the first configurer. */
export function addPlaceholderFiles(written: Tag, { environment, resourceLoader }: ConditionContext): void {
  const tag = written.name === 'bean' ? asElement(written) : written;
  warnUnused(tag, ['order', 'system-properties-mode'], 'the environment comes first, then the files as declared');
  warnUnused(tag, ['ignore-unresolvable'], 'every file is searched, and a key that none has is an error');
  const mayBeMissing = flag(tag, 'ignore-resource-not-found');
  const locations = resolveAt(environment, tag, tag.attributes.location ?? '').split(',');
  const files = locations
    .filter((location) => location.trim())
    .flatMap((location) => {
      const found = resourceLoader.getResources(location);
      if (found.length > 0 || mayBeMissing || location.includes('*')) return found;
      throw new VernalError('VERNAL_NO_SUCH_RESOURCE', `${tag.place}: there is no property file at ${location}.`, {
        action: 'Create the file, correct the location, or set ignore-resource-not-found="true".',
      });
    });
  const sources = files.reverse().flatMap((file) => read(file, tag.attributes['file-encoding']));
  const inline = tag.children.map(({ attributes, text }) => [attributes.key ?? '', text.trim()] as const);
  const local = inline.length > 0 ? [new MapPropertySource(tag.place, Object.fromEntries(inline))] : [];
  const all = environment.propertySources;
  if (flag(tag, 'local-override')) for (const source of [...local, ...sources].reverse()) all.addFirst(source);
  else for (const source of [...sources, ...local]) if (!all.contains(source.name)) all.addLast(source);
}

function read(file: Resource, encoding: string | undefined): EnumerablePropertySource[] {
  if (!encoding) return loadPropertySources(file);
  const format = requireFormat(path.extname(file.path), file.name);
  return parsePropertySources(file.readText({ encoding }), format, file.name, file.path);
}

/** The classic bean, as the element that replaced it. Its inline properties become the children. */
function asElement(bean: Tag): Tag {
  const attributes: Record<string, string> = {};
  const children: Tag[] = [];
  const texts = (tag: Tag): string[] => [tag.attributes.value ?? tag.text.trim(), ...tag.children.flatMap(texts)];
  for (const property of bean.children) {
    const name = property.attributes.name ?? property.name;
    const attribute = ATTRIBUTES.get(name);
    if (!attribute) throw unknown(property, 'property of a placeholder configurer', name, [...ATTRIBUTES.keys()]);
    const [props] = childrenNamed(property, 'props');
    if (refersToBean(property) || (attribute === 'properties' && !props)) {
      const action = `Write it out with ${attribute === 'properties' ? '<props>' : '<value>'}.`;
      throw badXml(property, `${name} is read before any bean exists, and cannot be given in this form.`, action);
    }
    if (props) children.push(...props.children);
    else attributes[attribute] = texts(property).filter(Boolean).join(',');
  }
  return { ...bean, attributes, children };
}

function refersToBean({ name, attributes, children }: Tag): boolean {
  return name === 'ref' || name === 'bean' || attributes.ref !== undefined || children.some(refersToBean);
}
