import { didYouMean } from '@vernal/core/support';
import { ExpressionFault } from '../../expression/expression-fault.js';
import { JDBC_TYPES } from '../model/jdbc-types.js';
import type { ParameterMapping, SourcePlace } from '../model/sql-source.js';

const OPTIONS = [
  'javaType',
  'jdbcType',
  'jdbcTypeName',
  'mode',
  'numericScale',
  'resultMap',
  'typeHandler',
  'property',
];
const MODES = ['IN', 'OUT', 'INOUT'] as const;

/** Reads what stands between `#{` and `}`: `property[:JDBCTYPE][, option=value]…`. */
export function parsePlaceholder(content: string, { file, line }: SourcePlace): ParameterMapping {
  // A map's key in brackets may hold a comma or a colon.
  const [, property = '', shortType, tail = ''] = /^((?:\[[^\]]*\]|[^,:[])*)(?::([^,]*))?([^]*)$/.exec(content) ?? [];
  const options: Record<string, string> = shortType === undefined ? {} : { jdbcType: shortType.trim() };
  for (const option of tail.split(',').filter((part) => part.trim() !== '')) {
    const [name = '', value] = option.split('=').map((part) => part.trim());
    oneOf(OPTIONS, name, 'an option');
    if (!value) throw new ExpressionFault(`the option ${name} has no value`, `Write ${name}=….`);
    options[name] = value;
  }
  const { jdbcType, mode = 'IN', numericScale, ...rest } = options;
  if (numericScale !== undefined && !/^\d+$/.test(numericScale)) {
    throw new ExpressionFault('numericScale is not a whole number');
  }
  return {
    property: property.trim(),
    mode: oneOf(MODES, mode, 'a mode'),
    ...rest,
    ...(jdbcType !== undefined && { jdbcType: oneOf(JDBC_TYPES, jdbcType, 'a jdbcType') }),
    ...(numericScale !== undefined && { numericScale: Number(numericScale) }),
    file,
    line,
  };
}

function oneOf<T extends string>(allowed: readonly T[], value: string, what: string): T {
  if (allowed.includes(value as T)) return value as T;
  throw new ExpressionFault(
    `'${value}' is not ${what}`,
    `Use one of ${allowed.join(', ')}.${didYouMean(value, allowed)}`,
  );
}
