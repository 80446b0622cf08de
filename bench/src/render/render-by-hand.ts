import type { Filter } from './filters.js';

export function renderByHand(filter: Filter): { sql: string; values: unknown[] } {
  const values: unknown[] = [];
  let where = '';
  const add = (condition: string, value: unknown): void => {
    where += (where ? ' and ' : ' where ') + condition;
    values.push(value);
  };
  if (filter.name) add('name like ?', filter.name);
  if (filter.email) add('email = ?', filter.email);
  if (filter.status !== null) add('status = ?', filter.status);
  if (filter.deptId) add('dept_id = ?', filter.deptId);
  if (filter.since !== null) add('created >= ?', filter.since);
  if (filter.roleIds) {
    add('role_id in (?', filter.roleIds[0]);
    for (let at = 1; at < filter.roleIds.length; at++) {
      where += ',?';
      values.push(filter.roleIds[at]);
    }
    where += ')';
  }
  return { sql: `select id, name, email, status, dept_id, created from users${where} order by id`, values };
}
