import { type AbstractClass, getLogger } from '@vernal/core/support';
import type { MybatisConfigurationOptions } from '../configuration/configuration-options.js';
import { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { readSettings } from '../configuration/read-settings.js';
import { setProperties } from '../configuration/set-properties.js';
import type { TypeReference } from '../model/result-map.js';
import type { ElementReader } from '../parse/element-reader.js';
import type { Interceptor } from '../plugin/index.js';
import type { ObjectFactory } from '../types/index.js';
import { ClassFinder, type PackageScan } from './class-finder.js';
import { type ConfigFile, placed } from './config-file.js';
import { vendorId } from './database-id-provider.js';
import { type FoundMappers, readMappers } from './read-mappers.js';
import { readTypes } from './read-types.js';

export interface ReadOptions {
  /** The database's, for `<databaseIdProvider>`. */
  readonly productName?: string;
  readonly classes?: Readonly<Record<string, AbstractClass>>;
  /** By their Java names, for `<typeHandlers>`. */
  readonly enums?: Readonly<Record<string, TypeReference>>;
  readonly scanPackage?: PackageScan;
  /** These win over the file. */
  readonly configuration?: MybatisConfigurationOptions;
}

/** All of a config file but its `<environments>`. Its mappers are found but not yet added, since more may follow. */
export async function readConfiguration(
  file: ConfigFile,
  { productName, classes = {}, enums = {}, scanPackage, configuration: given = {} }: ReadOptions,
): Promise<{ configuration: MybatisConfiguration; mappers: FoundMappers }> {
  const finder = new ClassFinder(file, classes, scanPackage);
  const create = async <T extends object>(reader: ElementReader, attribute: string): Promise<T> => {
    const instance = await finder.instantiate<T>(reader, attribute);
    setProperties(instance, reader.properties(), reader.place);
    return instance;
  };
  const factory = file.section('objectFactory');
  const objectFactory = factory && (await create<ObjectFactory>(factory, 'type'));
  if (factory && typeof objectFactory?.create !== 'function') {
    throw factory.error('the object factory has no create method.', 'Implement ObjectFactory.');
  }
  const configuration = new MybatisConfiguration({
    ...settingsOf(file),
    databaseId: databaseIdOf(file, finder, productName),
    objectFactory,
    ...given,
    variables: { ...file.variables, ...given.variables },
  });
  for (const reader of [file.section('objectWrapperFactory'), file.section('reflectorFactory')]) {
    if (reader) getLogger('vernal.mybatis').warnAt(reader.place, `<${reader.element.name}> has no effect.`);
  }
  const aliases = { ...enums, ...(!Array.isArray(given.typeAliases) && given.typeAliases) } as Record<
    string,
    TypeReference
  >;
  await readTypes(file, finder, configuration, classes, aliases);
  for (const reader of file.entries('plugins', 'plugin')) {
    const plugin = await create<Interceptor>(reader, 'interceptor');
    placed(reader, () => configuration.addInterceptor(plugin));
  }
  return { configuration, mappers: await readMappers(file, finder) };
}

function settingsOf(file: ConfigFile): Record<string, string> {
  return Object.fromEntries(
    file.entries('settings', 'setting').map((reader) => {
      const name = reader.required('name');
      const value = reader.verbatim('value') ?? reader.required('value');
      placed(reader, () => readSettings({ [name]: value }));
      return [name, value];
    }),
  );
}

function databaseIdOf(file: ConfigFile, finder: ClassFinder, productName: string | undefined): string | undefined {
  const provider = file.section('databaseIdProvider');
  if (!provider) return undefined;
  const type = finder.nameIn(provider, 'type');
  if (!/^(DB_)?VENDOR$|\.VendorDatabaseIdProvider$/i.test(type)) {
    throw provider.error(`there is no databaseIdProvider '${type}'.`, 'Use DB_VENDOR, or give databaseId in code.');
  }
  return vendorId(productName, provider.properties());
}
