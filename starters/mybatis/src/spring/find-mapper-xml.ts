import path from 'node:path';
import { type AbstractClass, Resource, ResourceLoader } from '@vernal/core';
import { declaringFile, sourceFileOf } from '@vernal/core/support';
import { mapperMetadataOf } from '../engine/mappers/decorators/mapper-metadata.js';

/** Where an application keeps its files. An ApplicationContext is one. */
export interface ApplicationFiles {
  readonly root: string;
  readonly resourceLoader: ResourceLoader;
}

const listings = new WeakMap<ResourceLoader, { classpath: Resource[]; code?: Resource[] }>();

/** `UserMapper.xml` or `user-mapper.xml`: beside the running file, beside its source, or at its path on the classpath. */
export function xmlBeside(type: AbstractClass, { root, resourceLoader }: ApplicationFiles): Resource[] {
  const file = declaringFile(type);
  if (!file) return [];
  const folder = path.dirname(file);
  const segments = path.relative(root, folder).split(path.sep);
  const inner = segments.slice(1).join('/');
  const names = namesFor(type, file);
  return [
    ...[folder, path.join(root, 'src', inner)].flatMap((each) => filesIn(each, names, root)),
    ...names.flatMap((name) => resourceLoader.getResources(path.posix.join(inner, name))),
  ];
}

/** The places that cost more to search. Only its namespace tells whether such a file is the mapper's. */
export function* xmlElsewhere(type: AbstractClass, { root, resourceLoader }: ApplicationFiles): Iterable<Resource> {
  const file = declaringFile(type);
  const names = namesFor(type, file);
  const source = sourceFileOf(type);
  if (source) yield* filesIn(path.dirname(path.resolve(root, source)), names, root);
  const namespace = mapperMetadataOf(type)?.namespace;
  if (namespace) yield* resourceLoader.getResources(`${namespace.replace(/[^\p{L}\d_$-]+/gu, '/')}.xml`);

  const listing = listings.get(resourceLoader) ?? { classpath: resourceLoader.getResources('**/*.xml') };
  listings.set(resourceLoader, listing);
  const isNamed = (resource: Resource) => names.includes(path.basename(resource.path));
  if (!file) {
    // Nothing records the module of a class that has no decorator.
    const code = new ResourceLoader({ classpath: [root] });
    yield* (listing.code ??= ['dist', 'src'].flatMap((each) => code.getResources(`${each}/**/*.xml`))).filter(isNamed);
  }
  yield* listing.classpath
    .filter(isNamed)
    .filter((resource) => !file || resource.name === `${namespaceIn(resource)?.replaceAll('.', '/')}.xml`);
}

export function namespaceIn(file: Resource): string | undefined {
  const text = file.readText().replace(/<!--.*?-->/gs, '');
  return /<mapper\b[^>]*\snamespace\s*=\s*["']([^"']*)/.exec(text)?.[1]?.trim();
}

function namesFor({ name }: AbstractClass, file: string | undefined): string[] {
  const module = file ? path.parse(file).name : name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase();
  return [...new Set([`${name}.xml`, `${module}.xml`])];
}

function filesIn(folder: string, names: readonly string[], root: string): Resource[] {
  return names
    .map((name) => path.join(folder, name))
    .map((file) => new Resource(file, path.relative(root, file).replaceAll(path.sep, '/')))
    .filter((file) => file.exists());
}
