import { type AbstractClass, getLogger, type Resource } from '@vernal/core/support';
import { mapperMetadataOf } from '../mappers/decorators/mapper-metadata.js';
import type { ElementReader } from '../parse/element-reader.js';
import type { ClassFinder } from './class-finder.js';
import type { ConfigFile } from './config-file.js';

export interface FoundMappers {
  readonly files: readonly Resource[];
  readonly types: readonly AbstractClass[];
}

/** The files and classes that `<mappers>` leads to, each once. */
export async function readMappers(file: ConfigFile, finder: ClassFinder): Promise<FoundMappers> {
  const files = new Map<string, Resource>();
  const types = new Set<AbstractClass>();
  for (const reader of file.entries('mappers', 'mapper', 'package')) {
    const found = await (reader.element.name === 'package' ? inPackage(reader, finder) : named(reader, file, finder));
    for (const resource of found.files) files.set(resource.path, resource);
    for (const type of found.types) types.add(type);
  }
  files.delete(file.resource.path);
  return { files: [...files.values()], types: [...types] };
}

async function inPackage(reader: ElementReader, finder: ClassFinder): Promise<FoundMappers> {
  const files = finder.filesIn(reader, '*.xml');
  const types = (await finder.inPackage(reader)).filter((type) => mapperMetadataOf(type));
  if (files.length + types.length === 0) {
    const problem = `the package '${reader.required('name')}' has no mapper file and no @Mapper class.`;
    getLogger('vernal.mybatis').warnAt(reader.place, problem);
  }
  return { files, types };
}

async function named(reader: ElementReader, file: ConfigFile, finder: ClassFinder): Promise<FoundMappers> {
  if (['resource', 'url', 'class'].filter((name) => reader.optional(name)).length !== 1) {
    throw reader.error('<mapper> needs exactly one of resource, url and class.', 'Give it one.');
  }
  const resource = file.fileOf(reader);
  if (resource) return { files: [resource], types: [] };
  const name = finder.nameIn(reader, 'class');
  const type = await finder.find(reader, 'class');
  const beside = /[#/]/.test(name)
    ? [`file:${name.replace(/(\.m?js)?(#.*)?$/, '')}.xml`, `file:${name.replace(/[^/]*$/, '')}${type?.name}.xml`]
    : [`${name.replaceAll('.', '/')}.xml`];
  const files = beside.flatMap((location) => file.loader.getResources(location));
  if (!type && files.length === 0) throw finder.unmapped(reader, name);
  return { files, types: type ? [type] : [] };
}
