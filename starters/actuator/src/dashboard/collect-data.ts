import type { ApplicationContext } from '@vernal/core';
import { relaxedName } from '@vernal/core/support';
import { RequestMappings } from '@vernal/starter-web';
import { BeansEndpoint } from '../endpoints/beans-endpoint.js';
import type { EnvDescriptor } from '../endpoints/descriptors.js';
import type { Endpoint, EndpointRequest } from '../endpoints/endpoint.js';
import { EnvEndpoint } from '../endpoints/env-endpoint.js';
import { SqlEndpoint } from '../endpoints/sql-endpoint.js';
import { HealthEndpoint } from '../health/health-endpoint.js';
import { HealthIndicator } from '../health/health-indicator.js';
import { Secrets } from '../secrets/secrets.js';
import { affectedBeans } from './affected-beans.js';
import type {
  DashboardBean,
  DashboardCondition,
  DashboardData,
  DashboardProperty,
  DashboardRoute,
} from './dashboard-data.js';
import { typeNames } from './type-names.js';

/** Asks the endpoints' classes rather than their beans, which exist only while they are exposed. */
export async function collectData(context: ApplicationContext, request: EndpointRequest): Promise<DashboardData> {
  const env = new EnvEndpoint(context).read({ ...request, selector: '' })?.body as EnvDescriptor;
  const sql = new SqlEndpoint(context).read().body;
  const properties = propertiesOf(env);
  return {
    name: properties.find(({ key }) => idOf(key) === 'springapplicationname')?.values[0]?.value,
    health: await healthOf(context, request),
    routes: routesOf(context),
    profiles: env.activeProfiles,
    conditions: conditionsOf(context),
    beans: beansOf(context),
    properties,
    statements: sql.enabled ? sql.statements : undefined,
  };
}

async function healthOf(context: ApplicationContext, request: EndpointRequest): Promise<string | undefined> {
  const endpoint = context.containsBean('healthEndpoint')
    ? await context.getBeanAsync<Endpoint>('healthEndpoint')
    : new HealthEndpoint(context, await context.getBeansOfTypeAsync(HealthIndicator));
  const answer = await endpoint.read({ ...request, selector: '' });
  return (answer?.body as { status?: string } | undefined)?.status;
}

function routesOf(context: ApplicationContext): DashboardRoute[] {
  const routes = context.containsBean(RequestMappings) ? context.getBean(RequestMappings).routes : [];
  return routes
    .map(({ httpMethods, pattern, bean, type, method }) => ({
      methods: httpMethods,
      pattern,
      bean,
      handler: `${type.name}.${method}`,
    }))
    .sort((a, b) => a.pattern.localeCompare(b.pattern));
}

/** From the report itself: the endpoint's JSON has neither the classes nor the reason for an exclusion. */
function conditionsOf(context: ApplicationContext): DashboardCondition[] {
  const secrets = new Secrets(context);
  return context.conditionReport.entries.map((entry) => ({
    name: entry.name,
    status: entry.status,
    outcomes: entry.outcomes.map(({ match, message, remedy }) => ({
      match,
      message: secrets.mask(message),
      remedy: match ? undefined : remedy && secrets.mask(remedy),
    })),
    beans: affectedBeans(entry, context),
  }));
}

function beansOf(context: ApplicationContext): DashboardBean[] {
  const { beans } = new BeansEndpoint(context).read().body.contexts.application;
  return Object.entries(beans).map(([name, { type, resource, ...bean }]) => ({
    ...bean,
    name,
    type: type ?? undefined,
    types: typeNames([context.getType(name), ...(context.getBeanDefinition(name).provides ?? [])]),
    source: resource,
  }));
}

/** The same for every spelling of a key, that of a variable included. */
const idOf = (key: string): string => relaxedName(key).replace(/[[\]]/g, '');

const isVariable = (key: string): boolean => !/[a-z]/.test(key);

/** Puts each overridden value under the one in force. Variables that override nothing come last. */
function propertiesOf({ propertySources }: EnvDescriptor): DashboardProperty[] {
  const rows: { key: string; values: DashboardProperty['values'] }[] = [];
  const winners = new Map<string, (typeof rows)[number]>();
  const all = propertySources.flatMap(({ properties }) => Object.entries(properties));
  for (const [key, { value, origin }] of all.filter(([, { overridden }]) => !overridden)) {
    const row = { key, values: [{ value, origin }] };
    rows.push(row);
    if (!winners.has(idOf(key))) winners.set(idOf(key), row);
  }
  for (const [key, { value, origin }] of all.filter(([, { overridden }]) => overridden)) {
    const winner = winners.get(idOf(key));
    winner?.values.push({ value, origin });
    if (winner && isVariable(winner.key)) winner.key = key;
  }
  return rows.sort((a, b) => Number(isVariable(a.key)) - Number(isVariable(b.key)) || a.key.localeCompare(b.key));
}
