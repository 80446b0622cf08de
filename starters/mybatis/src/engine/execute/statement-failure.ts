import { messageOf, VernalError } from '@vernal/core/support';
import type { MappedStatement } from '../model/mapped-statement.js';
import { MybatisError } from '../model/mybatis-error.js';
import { describePlace } from '../model/place.js';
import { InvalidPageRequestError } from '../paging/invalid-page-request-error.js';

export type Activity =
  | 'building the SQL'
  | 'running the SQL'
  | 'mapping the results'
  | 'setting the keys'
  | `running row ${number} of batch ${number}`;

/**
 * The error again, of the same class and code, saying which statement failed and where. It is a copy because one error
 * object may reach several callers.
 */
export function statementFailure(thrown: unknown, statement: MappedStatement, activity: Activity, sql?: string): Error {
  if (thrown instanceof VernalError && 'statement' in thrown) return thrown;
  // It is meant for a client, who must see no SQL.
  if (thrown instanceof InvalidPageRequestError) return thrown;
  const { id, place } = statement;
  // A place that the error gives in the statement's own file is the more exact of the two.
  const told = thrown instanceof VernalError ? thrown.diagnosis : undefined;
  const exact = told?.place?.file === place.file ? told : undefined;
  const where = { file: place.file, line: exact?.place?.line ?? place.line };
  const reason = exact?.summary ?? messageOf(thrown);
  const shown = sql?.trim().replace(/\s+/g, ' ');
  const withoutSql = reason.replace(/\n\s*SQL: [^]*$/, '');
  const summary = `${id} failed while ${activity}. ${shown ? `${withoutSql}\n  SQL: ${shown}` : reason}`;
  const message = `${describePlace(where)}: ${summary}`;
  const diagnosis = { place: where, summary };
  const context = { statement: id, file: place.file, line: place.line, activity, sql };
  if (!(thrown instanceof VernalError)) {
    const options = {
      cause: thrown,
      diagnosis,
      action: 'See the cause, which a constructor, a getter, a handler or a plugin threw.',
    };
    return Object.assign(new MybatisError('VERNAL_STATEMENT_FAILED', message, options), context);
  }
  const options = { action: thrown.action, cause: thrown.cause, diagnosis };
  const copy = Reflect.construct(VernalError, [thrown.code, message, options], thrown.constructor) as VernalError;
  return Object.assign(copy, thrown, context);
}
