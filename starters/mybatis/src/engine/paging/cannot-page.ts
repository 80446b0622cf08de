import { MybatisError } from '../model/mybatis-error.js';

/** The fault is the statement's, not the caller's. */
export function cannotPage(reason: string, action: string): MybatisError {
  return new MybatisError('VERNAL_CANNOT_PAGE', `It cannot be paged: ${reason}`, { action });
}
