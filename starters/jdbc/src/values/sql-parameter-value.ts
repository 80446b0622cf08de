import { InvalidDataAccessApiUsageError } from '../errors/index.js';

const SQL_TYPES = ['VARCHAR', 'DECIMAL', 'DATE', 'TIME', 'ARRAY', 'JSON'] as const;

/** The SQL types that JavaScript's own cannot tell apart. `DECIMAL` covers integers. */
export type SqlType = (typeof SQL_TYPES)[number];

/**
 * A value with the SQL type that it is to have.
 *
 * @example
 * await jdbc.update('update purse set amount = amount + ?', [new SqlParameterValue('DECIMAL', '0.10')]);
 */
export class SqlParameterValue {
  readonly type: SqlType;
  readonly value: unknown;

  constructor(type: SqlType, value: unknown) {
    if (!SQL_TYPES.includes(type)) {
      throw new InvalidDataAccessApiUsageError('VERNAL_UNBINDABLE_VALUE', 'A SqlParameterValue has an unknown type.', {
        action: `Give the type first, as one of ${SQL_TYPES.join(', ')}.`,
      });
    }
    this.type = type;
    this.value = value;
  }

  /** For logs, and inside a JSON document. */
  toJSON(): unknown {
    return this.value;
  }
}
