import { type AbstractClass, getLogger, simpleName } from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { JDBC_TYPES } from '../script/model/jdbc-types.js';
import type { ElementReader } from '../parse/element-reader.js';
import type { TypeHandler } from '../types/index.js';
import type { ClassFinder } from './class-finder.js';
import { type ConfigFile, placed } from './config-file.js';

export const isHandler = (type: AbstractClass): boolean => 'fromDatabase' in (type.prototype as object);
export const construct = (type: AbstractClass): TypeHandler => Reflect.construct(type, []) as TypeHandler;

/** Reads `<typeAliases>` and `<typeHandlers>`, and lets mapper files use the Java names in `classes`. */
export async function readTypes(
  file: ConfigFile,
  finder: ClassFinder,
  configuration: MybatisConfiguration,
  classes: Readonly<Record<string, AbstractClass>>,
): Promise<void> {
  registerJavaNames(configuration, classes);
  for (const reader of file.entries('typeAliases', 'typeAlias', 'package'))
    await addAliases(reader, finder, configuration);
  for (const reader of file.entries('typeHandlers', 'typeHandler', 'package'))
    await addHandlers(reader, finder, configuration);
}

export function registerJavaNames(
  configuration: MybatisConfiguration,
  classes: Readonly<Record<string, AbstractClass>>,
): void {
  for (const [name, type] of Object.entries(classes)) {
    configuration.registerTypeAlias(name, type);
    if (isHandler(type)) configuration.registerTypeHandler(construct(type), { name });
  }
}

async function addAliases(
  reader: ElementReader,
  finder: ClassFinder,
  configuration: MybatisConfiguration,
): Promise<void> {
  if (reader.element.name === 'package') {
    const types = await finder.inPackage(reader);
    for (const type of types) placed(reader, () => configuration.registerClass(type));
    if (types.length > 0) return;
    const problem = `the package '${reader.required('name')}' has no classes here, so its types give plain objects.`;
    return getLogger('vernal.mybatis').warnAt(reader.place, problem);
  }
  const type = (await finder.find(reader, 'type')) ?? reader.required('type');
  const alias = reader.optional('alias');
  placed(reader, () => {
    if (alias === undefined && typeof type !== 'string') configuration.registerClass(type);
    else configuration.registerTypeAlias(alias ?? simpleName(String(type)), type);
  });
}

async function addHandlers(
  reader: ElementReader,
  finder: ClassFinder,
  configuration: MybatisConfiguration,
): Promise<void> {
  if (reader.element.name === 'package') {
    const types = (await finder.inPackage(reader)).filter(isHandler);
    if (types.length === 0) throw finder.unmapped(reader, reader.required('name'));
    for (const type of types) placed(reader, () => configuration.registerTypeHandler(construct(type)));
    return;
  }
  const type =
    reader.optional('javaType') && ((await finder.find(reader, 'javaType')) ?? finder.nameIn(reader, 'javaType'));
  // As in MyBatis, a handler for many types is told which one it is for.
  const handler = await finder.instantiate<TypeHandler>(reader, 'handler', typeof type === 'function' ? [type] : []);
  const name = reader.required('handler');
  const options = { name: /[#/]/.test(name) ? undefined : name, type, jdbcType: reader.oneOf('jdbcType', JDBC_TYPES) };
  placed(reader, () => configuration.registerTypeHandler(handler, options));
}
