import { type AbstractClass, getLogger, simpleName } from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { TypeReference } from '../model/result-map.js';
import { JDBC_TYPES } from '../script/model/jdbc-types.js';
import type { ElementReader } from '../parse/element-reader.js';
import { builtInHandler } from '../types/built-in-handlers.js';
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
  aliases: Readonly<Record<string, TypeReference>>,
): Promise<void> {
  registerJavaNames(configuration, classes);
  for (const reader of file.entries('typeAliases', 'typeAlias', 'package'))
    await addAliases(reader, finder, configuration);
  for (const reader of file.entries('typeHandlers', 'typeHandler', 'package'))
    await addHandlers(reader, finder, configuration, aliases);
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
  aliases: Readonly<Record<string, TypeReference>>,
): Promise<void> {
  if (reader.element.name === 'package') {
    if (reader.required('name') === 'org.apache.ibatis.type') return;
    const types = (await finder.inPackage(reader)).filter(isHandler);
    if (types.length === 0) throw finder.unmapped(reader, reader.required('name'));
    for (const type of types) placed(reader, () => configuration.registerTypeHandler(construct(type)));
    return;
  }
  const type =
    reader.optional('javaType') && ((await finder.find(reader, 'javaType')) ?? finder.nameIn(reader, 'javaType'));
  const javaName = finder.nameIn(reader, 'handler');
  if (!(await finder.find(reader, 'handler')) && builtInHandler(javaName))
    return addBuiltInHandler(reader, javaName, typeof type === 'string' ? aliased(type, aliases) : type, configuration);
  // As in MyBatis, a handler for many types is told which one it is for.
  const handler = await finder.instantiate<TypeHandler>(reader, 'handler', typeof type === 'function' ? [type] : []);
  const name = reader.required('handler');
  const options = { name: /[#/]/.test(name) ? undefined : name, type, jdbcType: reader.oneOf('jdbcType', JDBC_TYPES) };
  placed(reader, () => configuration.registerTypeHandler(handler, options));
}

/** An enum has no name of its own, so its handler must be registered for the object. */
function aliased(name: string, aliases: Readonly<Record<string, TypeReference>>): TypeReference {
  const find = (wanted: string) =>
    Object.entries(aliases).find(([alias]) => alias.toLowerCase() === wanted.toLowerCase());
  return (find(name) ?? find(simpleName(name)))?.[1] ?? name;
}

function addBuiltInHandler(
  reader: ElementReader,
  name: string,
  type: TypeReference | undefined,
  configuration: MybatisConfiguration,
): void {
  if (type === undefined) {
    const problem = `${simpleName(name)} is built in, so listing it without a javaType has no effect.`;
    return getLogger('vernal.mybatis').warnAt(reader.place, problem);
  }
  const options = { type, jdbcType: reader.oneOf('jdbcType', JDBC_TYPES) };
  placed(reader, () => configuration.registerTypeHandler(builtInHandler(name, type) as TypeHandler, options));
}
