import path from 'node:path';
import type { AbstractClass, Resource } from '@vernal/core';
import { describeClass, diagnosisOf, lineage, simpleName } from '@vernal/core/support';
import type { MybatisConfiguration } from '../engine/configuration/mybatis-configuration.js';
import { mapperMetadataOf } from '../engine/mappers/decorators/mapper-metadata.js';
import { MybatisError } from '../engine/model/mybatis-error.js';
import type { Problems } from '../engine/model/problems.js';
import { type ApplicationFiles, namespaceIn, xmlBeside, xmlElsewhere } from './find-mapper-xml.js';

const settled = new WeakMap<MybatisConfiguration, Set<AbstractClass>>();

/**
 * Adds the XML that lies beside each mapper and its base classes, unless its namespace is loaded already. Call it after
 * the mapper locations are read and before any of the classes is bound.
 *
 * @returns The files that it added.
 */
export function loadMapperXml(
  configuration: MybatisConfiguration,
  mappers: readonly AbstractClass[],
  application: ApplicationFiles,
  problems: Problems,
): Resource[] {
  const done = settled.get(configuration) ?? new Set();
  settled.set(configuration, done);
  const added: Resource[] = [];
  for (const type of new Set(mappers.flatMap(lineage))) {
    if (done.has(type)) continue;
    problems.attempt(() => {
      const file = unreadXmlOf(type, configuration.namespaces, application);
      if (file) {
        added.push(file);
        configuration.addMapperXml(file.readBytes(), file.name);
      }
      done.add(type);
    });
  }
  return added;
}

function unreadXmlOf(type: AbstractClass, loaded: readonly string[], files: ApplicationFiles): Resource | undefined {
  const declared = mapperMetadataOf(type)?.namespace;
  const fits = (namespace = '') => (declared ? namespace === declared : simpleName(namespace) === type.name);
  const beside = xmlBeside(type, files);
  for (const file of beside) {
    const namespace = namespaceIn(file);
    if (namespace && fits(namespace)) return loaded.includes(namespace) ? undefined : file;
  }
  if (loaded.some(fits)) return undefined;
  for (const file of xmlElsewhere(type, files)) if (fits(namespaceIn(file))) return file;

  const namesake = beside.find((file) => path.basename(file.path) === `${type.name}.xml`);
  const namespace = namesake && namespaceIn(namesake);
  // The parser explains a file with no namespace.
  if (!namespace) return namesake;
  const message = `${namesake.name} is named for ${describeClass(type)}, but has the namespace '${namespace}'.`;
  throw new MybatisError('VERNAL_WRONG_NAMESPACE', message, {
    diagnosis: diagnosisOf(type),
    action: `Correct the namespace, or write @Mapper('${namespace}').`,
  });
}
