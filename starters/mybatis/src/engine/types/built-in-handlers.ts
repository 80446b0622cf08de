import { type Class, isPlainObject, typeModelOf } from '@vernal/core/support';
import { isEnumType, type TypeReference } from '../model/result-map.js';
import { builtInType } from './built-in-types.js';
import { enumHandler } from './enum-handler.js';
import { typeReader } from './field-reader.js';
import { SCALARS } from './scalar-handlers.js';
import type { TypeHandler } from './type-handler.js';

const BY_STEM: [TypeHandler, RegExp][] = [
  [SCALARS.string, /^(Enum|N?Clob|ClobReader|NString|Sqlxml|YearMonth)$/],
  [SCALARS.integer, /^(EnumOrdinal|Year|Month)$/],
  [SCALARS.bytes, /^(Blob|BlobInputStream|(Blob)?Byte(Object)?Array)$/],
  [SCALARS.asIs, /^(Unknown|Array|OffsetTime|JapaneseDate)$/],
];

/**
 * MyBatis's own handlers, which are named for their types as `org.apache.ibatis.type.LongTypeHandler` is, and the JSON
 * handlers that applications add. `type` is what is being converted, where that is known.
 */
export function builtInHandler(name: string, type?: TypeReference): TypeHandler | undefined {
  if (/(^|\.)(Json|Jackson|Gson|Fastjson2?)TypeHandler$/.test(name)) return jsonHandler(type);
  const stem = /^(?:org\.apache\.ibatis\.type\.)?(\w+)TypeHandler$/.exec(name)?.[1];
  if (stem === undefined) return undefined;
  if (isEnumType(type) && /^Enum(Ordinal)?$/.test(stem)) return enumHandler(type, stem === 'Enum' ? 'name' : 'ordinal');
  const listed = BY_STEM.find(([, stems]) => stems.test(stem));
  if (listed) return listed[0];
  const named = builtInType(stem.replace(/^Sql|Only$/, ''));
  return named?.kind === 'scalar' ? named.handler : undefined;
}

export const isJsonHandler = (handler: TypeHandler): boolean => handler.toDatabase === SCALARS.json.toDatabase;

function jsonHandler(type: TypeReference | undefined): TypeHandler {
  if (typeof type !== 'function' || type === Map || builtInType(type)) return SCALARS.json;
  const read = typeReader(typeModelOf(type as Class, type.name));
  return {
    toDatabase: SCALARS.json.toDatabase,
    fromDatabase(value) {
      const parsed = SCALARS.json.fromDatabase(value);
      return isPlainObject(parsed) ? read(parsed) : parsed;
    },
  };
}
