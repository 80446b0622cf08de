import assert from 'node:assert/strict';
import { BeanReference, ConfigurationProperties, Property } from '@vernal/core';
import { Health, InfoContributor } from '@vernal/starter-actuator';
import { GetMapping, RestController } from '@vernal/starter-web';
import { test } from 'uvu';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';
import { exposing, indicator, serve } from './support.js';

captureLogs();
const touched = [];

@ConfigurationProperties('shop')
class ShopProperties {
  pageSize = 20;
  @Property({ type: BigInt }) serial = 9007199254740993n;
  get costly() {
    return touched.push('getter');
  }
  toJSON() {
    return touched.push('toJSON');
  }
}

@ConfigurationProperties('later')
class Later {
  size = touched.push('lazy');
}

@RestController()
class Books {
  @GetMapping('/books/{id}')
  one() {
    return {};
  }
}

const contribute = (builder) => void builder.withDetail('team', { size: 3 });
const application = (more = {}) => ({
  root: tempFolder({
    'package.json': '{ "name": "shop", "version": "1.2.3" }',
    'resources/application.yml': 'shop:\n  page-size: 5\ninfo.size: ${shop.page-size}',
  }),
  applicationFiles: true,
  env: { SHOP_PAGE_SIZE: '7' },
  configurations: [Books],
  beans: [
    { name: 'shop', type: ShopProperties },
    { name: 'later', type: Later, lazy: true },
    { name: 'till', type: class Till {}, args: [new BeanReference('shop')], source: 'till.xml:3' },
    { type: InfoContributor, instance: { contribute } },
  ],
  properties: { ...exposing('*'), ...more },
});

test('the endpoints describe the application, and touch nothing in it', () =>
  serve(application(), async (get) => {
    const read = async (id) => (await get(`/actuator/${id}`)).body;
    const inContext = async (id) => (await read(id)).contexts.application;
    assert.deepEqual(await read('info'), { size: '7', build: { name: 'shop', version: '1.2.3' }, team: { size: 3 } });
    assert.deepEqual((await inContext('beans')).beans.till, {
      aliases: [],
      scope: 'singleton',
      type: 'Till',
      resource: 'till.xml:3',
      dependencies: ['shop'],
    });
    const { shop } = (await inContext('configprops/shop')).beans;
    assert.deepEqual(shop.properties, { pageSize: 7, serial: '9007199254740993' });
    assert.deepEqual(shop.inputs, { SHOP_PAGE_SIZE: { value: '7', origin: 'variable SHOP_PAGE_SIZE' } });

    const { positiveMatches, negativeMatches } = await inContext('conditions');
    assert.match(positiveMatches['EndpointAutoConfiguration#envEndpoint'][0].message, /env/);
    assert.match(negativeMatches['ManagementContextAutoConfiguration#managementServer'].notMatched[0].message, /port/);

    const { property, propertySources } = await read('env/shop.pageSize');
    assert.deepEqual(property, { source: 'systemEnvironment', value: '7' });
    assert.match(propertySources.find((each) => each.property?.overridden).property.origin, /application.yml:2$/);
    assert.equal((await get('/actuator/env/shop.nothing')).status, 404);

    const [route] = (await inContext('mappings')).mappings.dispatcherServlets.dispatcherServlet;
    assert.deepEqual([route.handler, route.predicate], ['Books#one', '{GET [/books/{id}]}']);

    for (const { href, templated } of Object.values((await get('/actuator')).body._links))
      if (!templated) assert.equal((await fetch(href)).status, 200, href);
    assert.deepEqual(touched, []);
  }));

test('show-values: never masks every value', () =>
  serve(
    application({ 'management.endpoint': { 'env.show-values': 'never', 'configprops.show-values': 'never' } }),
    async (get) => {
      assert.equal((await get('/actuator/env/shop.page-size')).body.property.value, '******');
      assert.equal(
        (await get('/actuator/configprops')).body.contexts.application.beans.shop.properties.pageSize,
        '******',
      );
    },
  ));

test("an indicator's details are read as data", () => {
  const details = { shop: new ShopProperties(), when: new Date(0), loop: [] };
  details.loop.push(details);
  const beans = [indicator('odd', () => Health.up(details))];
  return serve({ beans, properties: { 'management.endpoint.health.show-details': 'always' } }, async (get) => {
    assert.deepEqual((await get('/actuator/health/odd')).body.details, {
      shop: { pageSize: 20, serial: '9007199254740993' },
      when: '1970-01-01T00:00:00.000Z',
      loop: ['(circular)'],
    });
    assert.deepEqual(touched, []);
  });
});

test.run();
