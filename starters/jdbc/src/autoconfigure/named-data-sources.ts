import { bind, type Environment, VernalError } from '@vernal/core';
import { camelCase } from '@vernal/core/support';
import { DEFAULT_PREFIX } from './data-source-properties.js';

/** One entry of `spring.datasources`. */
export interface NamedDataSource {
  /** As written, such as `order-history`. It is the qualifier of its beans. */
  readonly name: string;
  /** Such as `spring.datasources.order-history`. */
  readonly prefix: string;
  /** What the names of its beans start with: `orderHistory`, for `orderHistoryDataSource`. */
  readonly beanPrefix: string;
  /** Whether the configuration makes it the primary one. */
  readonly primary: boolean;
}

const PREFIX = 'spring.datasources';

/**
 * The data sources under `spring.datasources`. It opens nothing, so conditions and registrars can call it.
 *
 * @example
 * const beanNames = namedDataSources(environment).map(({ beanPrefix }) => `${beanPrefix}DataSource`);
 */
export function namedDataSources(environment: Environment): NamedDataSource[] {
  const children = environment.getChildNames(PREFIX);
  // The variable SPRING_DATASOURCES_ORDER_HISTORY_URL seems to name `order` too.
  const isPartOfAnother = (name: string): boolean =>
    !hasUrl(environment, `${PREFIX}.${name}`) &&
    children.some(
      (other) =>
        other !== name &&
        other.toLowerCase().startsWith(name.toLowerCase()) &&
        hasUrl(environment, `${PREFIX}.${other}`),
    );
  const names = children.filter((name) => !isPartOfAnother(name));
  const marked = names.filter((name) => bind(environment, `${PREFIX}.${name}.primary`, Boolean));
  const hasDefault = names.length > 0 && hasUrl(environment, DEFAULT_PREFIX);
  const claims = [
    ...(hasDefault ? [`${DEFAULT_PREFIX}.url`] : []),
    ...marked.map((name) => `${PREFIX}.${name}.primary`),
  ];
  if (claims.length > 1) {
    throw new VernalError(
      'VERNAL_SEVERAL_PRIMARY_DATA_SOURCES',
      `${claims.join(' and ')} each make a data source the primary one.`,
      {
        action: `Leave one of them. To demote ${DEFAULT_PREFIX}, give it a name under ${PREFIX}.`,
      },
    );
  }
  return names.map((name) => ({
    name,
    prefix: `${PREFIX}.${name}`,
    beanPrefix: camelCase(name),
    primary: marked.includes(name) || (names.length === 1 && !hasDefault),
  }));
}

export function hasUrl(environment: Environment, prefix: string): boolean {
  return ['url', 'hikari.jdbc-url', 'druid.url', 'druid.master.url'].some((key) =>
    environment.getProperty(`${prefix}.${key}`)?.trim(),
  );
}
