import { MybatisError } from '../model/mybatis-error.js';
import type { EnumType } from '../model/result-map.js';
import { SCALARS } from './scalar-handlers.js';
import type { TypeHandler } from './type-handler.js';

/** Stores a member's name or its position, as MyBatis's two enum handlers do. */
export function enumHandler(type: EnumType, stored: 'name' | 'ordinal'): TypeHandler {
  // A numeric enum also maps each number back to its name.
  const members = Object.entries(type).filter(([name]) => String(Number(name)) !== name);
  const pairs = members.map(([name, value], ordinal) => [stored === 'name' ? name : ordinal, value] as const);
  const values = new Map<unknown, unknown>(pairs);
  const columns = new Map<unknown, unknown>(pairs.map(([column, value]) => [value, column] as const).reverse());
  const refuse = (): never => {
    const message = `the value is no member of the enum { ${members.map(([name]) => name).join(', ')} }.`;
    throw new MybatisError('VERNAL_NO_SUCH_ENUM_MEMBER', message, {
      action: `The handler stores a member's ${stored}. To store its value, name neither a javaType nor a typeHandler.`,
    });
  };
  // A CHAR column pads its text.
  const key = stored === 'name' ? (value: unknown) => String(value).trimEnd() : SCALARS.integer.fromDatabase;
  return {
    toDatabase: (value) => columns.get(value) ?? refuse(),
    fromDatabase: (value) => values.get(key(value)) ?? refuse(),
  };
}
