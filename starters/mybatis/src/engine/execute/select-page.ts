import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import { errorAt } from '../model/place.js';
import { InvalidPageRequestError } from '../paging/invalid-page-request-error.js';
import { Page } from '../paging/page.js';
import { PageRequest } from '../paging/page-request.js';
import type { Executor } from './executor.js';
import { asList } from './finishers.js';

/** The content and the total are two selects to the executor, so that the plugins and the caches treat both alike. */
export async function selectPage(
  configuration: MybatisConfiguration,
  executor: Executor,
  statement: MappedStatement,
  parameter: unknown,
  request: PageRequest,
): Promise<Page<unknown>> {
  const { id, place, kind, definition, resultMaps, resultSets } = statement;
  if (!(request instanceof PageRequest)) {
    throw new InvalidPageRequestError('VERNAL_BAD_PAGE_REQUEST', 'A page needs a PageRequest.', {
      action: 'Pass PageRequest.of(page, size).',
    });
  }
  if (kind !== 'select' || definition.statementType === 'CALLABLE' || resultMaps.length > 1 || resultSets.length > 1) {
    const message = `${id} cannot be paged: it is not a plain select with one result set.`;
    throw errorAt(place, 'VERNAL_CANNOT_PAGE', message, 'Page a <select> that calls no procedure.');
  }
  const { offset, pageSize } = request;
  const content = await executor.query(statement, parameter, asList, { offset, limit: pageSize, page: request });
  const seen = content.length > 0 ? offset + content.length : 0;
  // A plugin that drops results would make any page look like the last.
  const mayFilter = configuration.interceptors.some((plugin) => plugin.query ?? plugin.results);
  if (content.length < pageSize && (seen > 0 || offset === 0) && !mayFilter) return new Page(content, request, seen);

  const counter = configuration.hasStatement(`${id}_COUNT`)
    ? configuration.getMappedStatement(`${id}_COUNT`)
    : undefined;
  const counts = await (counter
    ? executor.query(counter, parameter, asList)
    : executor.query(statement, parameter, asList, { page: 'count' }));
  const total = counts.length === 1 && typeof counts[0] !== 'object' ? Number(counts[0]) : NaN;
  if (!Number.isSafeInteger(total) || total < 0) {
    const message = `${counter?.id ?? `The count of ${id}`} must give one whole number.`;
    const action = counter ? 'Select one count(*), with resultType="long".' : 'Let the plugins proceed with the count.';
    throw errorAt(counter?.place ?? place, 'VERNAL_BAD_PAGE_COUNT', message, action);
  }
  // Rows may have been deleted between the two selects.
  return new Page(content, request, Math.max(total, seen));
}
