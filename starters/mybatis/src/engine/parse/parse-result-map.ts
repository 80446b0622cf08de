import { JDBC_TYPES } from '../script/model/jdbc-types.js';
import type { ColumnReading, Discriminator, ResultMap, ResultMapping } from '../model/result-map.js';
import { splitList } from '../model/statement-definition.js';
import { builtInType } from '../types/built-in-types.js';
import type { ElementReader } from './element-reader.js';

const PARTS = ['constructor', 'id', 'result', 'association', 'collection', 'discriminator'];

export function parseResultMap(reader: ElementReader, id: string): ResultMap {
  return { ...parseBody(reader.checkAttributes(), id, reader.required('type')), extends: reader.reference('extends') };
}

function parseBody(
  reader: ElementReader,
  id: string,
  type: string | undefined,
  inherited: readonly ResultMapping[] = [],
): ResultMap {
  const children = reader.children(PARTS);
  const own = children.flatMap((child) => {
    if (child.element.name === 'discriminator') return [];
    const parts = child.element.name === 'constructor' ? child.children(['idArg', 'arg']) : [child];
    return parts.map((part) => parseMapping(part, id));
  });
  const mappings = [...inherited, ...own];
  const [first, second] = children.filter((child) => child.element.name === 'discriminator');
  if (second) throw second.error('a result map has one <discriminator> at most.', 'Put this one inside a <case>.');
  const map = { id, place: reader.place, type, mappings, autoMapping: reader.boolean('autoMapping') };
  return { ...map, discriminator: first && parseDiscriminator(first, id, type, mappings) };
}

function parseColumn(reader: ElementReader): ColumnReading {
  return {
    column: reader.optional('column'),
    javaType: reader.optional('javaType'),
    jdbcType: reader.oneOf('jdbcType', JDBC_TYPES),
    typeHandler: reader.optional('typeHandler'),
  };
}

function parseMapping(reader: ElementReader, owner: string): ResultMapping {
  const { name } = reader.element;
  const nested = name === 'association' || name === 'collection';
  const constructorArgument = name === 'idArg' || name === 'arg';
  const property = nested ? reader.required('property') : reader.optional(constructorArgument ? 'name' : 'property');
  const select = reader.reference('select');
  const javaType = reader.optional('javaType');
  const listed = javaType !== undefined && builtInType(javaType)?.kind === 'list';
  let resultMap: string | ResultMap | undefined = reader.reference('resultMap');
  if (select && resultMap) throw reader.error(`<${name}> has both select and resultMap.`, 'Remove one of them.');
  if (!nested) reader.children([]);
  else if (!select) {
    resultMap ??= parseBody(
      reader,
      `${owner}[${property}]`,
      reader.optional('ofType') ?? (listed ? undefined : javaType),
    );
  }
  if (!resultMap) reader.required('column');
  if (reader.optional('resultSet') !== undefined) {
    if (select) throw reader.error(`<${name}> has both select and resultSet.`, 'Remove one of them.');
    const sides = ['column', 'foreignColumn'];
    if (sides.some((side) => reader.optional(side) !== undefined)) for (const side of sides) reader.required(side);
  }
  return {
    ...parseColumn(reader),
    place: reader.place,
    property,
    id: name === 'id' || name === 'idArg',
    constructorArgument,
    collection: name === 'collection' || listed,
    resultMap,
    select,
    fetchType: reader.oneOf('fetchType', ['lazy', 'eager'] as const),
    resultSet: reader.optional('resultSet'),
    foreignColumn: reader.optional('foreignColumn'),
    columnPrefix: reader.optional('columnPrefix'),
    notNullColumns: splitList(reader.optional('notNullColumn')?.replace(/[{}\s]/g, ',')),
  };
}

function parseDiscriminator(
  reader: ElementReader,
  owner: string,
  type: string | undefined,
  mappings: readonly ResultMapping[],
): Discriminator {
  const cases = reader.children(['case']).map((child) => {
    const value = child.element.attributes.value === '' ? '' : child.required('value');
    const resultMap =
      child.reference('resultMap') ??
      parseBody(child, `${owner}[case ${value}]`, child.optional('resultType') ?? type, mappings);
    return [value, { place: child.place, resultMap }] as const;
  });
  return { ...parseColumn(reader), column: reader.required('column'), cases: new Map(cases) };
}
