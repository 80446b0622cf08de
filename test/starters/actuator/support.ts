import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import * as actuator from '@vernal/starter-actuator';
import * as jdbc from '@vernal/starter-jdbc';
import * as web from '@vernal/starter-web';

const autoConfigurationsOf = (...starters) =>
  starters.flatMap(Object.values).filter((each) => /AutoConfiguration$/.test(each?.name));

export const runner = new ApplicationContextRunner({
  autoConfigurations: autoConfigurationsOf(actuator, web, jdbc),
  properties: { 'server.port': 0, 'server.address': '127.0.0.1' },
});

export const exposing = (ids) => ({ 'management.endpoints.web.exposure.include': ids });

export const indicator = (name, health) => ({ name, type: actuator.HealthIndicator, instance: { health } });

export const clientOf = (url) => async (path, options) => {
  const response = await fetch(url + path, options);
  const text = await response.text();
  const isJson = response.headers.get('content-type')?.includes('json');
  return { status: response.status, text, body: isJson && text ? JSON.parse(text) : text };
};

/** Runs `use(get, context)` against a listening application. */
export const serve = (options, use) =>
  runner.with(options).run((context) => use(clientOf(context.getBean(web.WebServer).url), context));
