import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { createProject, startProject } from '../../support/projects.js';
import { clientOf, exposing, serve } from './support.js';

captureLogs();

// Every secret contains "zq", and nothing else does.
const YAML = `
server: { address: 127.0.0.1, port: 0 }
management:
  endpoints.web.exposure.include: '*'
  endpoint.health.show-details: always
spring.datasource:
  url: 'sqlite::memory:'
  druid.filter.stat.merge-sql: false
shop:
  name: visible-name
  password: zq-key
  url: postgres://shop:zq-url%21@db/shop?sslpassword=zq-query
  pin: zq-sensitive
  greeting: Hello \${shop.pin}
  second-hand: \${shop.greeting}
  fallback: \${SHOP_TOKEN:zq-fallback}
  api-key: \${PLAIN_ONE}
  mirror: https://shop:\${PLAIN_TWO}@mirror/
  nested: { a: { secret: zq-map }, list: [{ token: zq-list }, 'redis://:zq-element@cache'] }
  cards: [{ code: zq-card }]
  vaults: { eu: { code: zq-vault } }
later.code: zq-lazy
keys: { credentials: [zq-first, zq-second] }
info:
  link: https://me:zq-info@example.org
  taken: \${shop.password}
`;

const MAIN = `
import { ConditionalOnProperty, SpringBootApplication } from '@vernal/autoconfigure';
import { Bean, Component, ConfigurationProperties, Import, Lazy, listOf, mapOf, Property, SpringApplication } from '@vernal/core';
import { Health, HealthIndicator, InfoContributor } from '@vernal/starter-actuator';
import { JdbcTemplate } from '@vernal/starter-jdbc';

class Card { @Property({ sensitive: true }) code = 'zq-default'; }

@Component()
@ConfigurationProperties('shop')
class ShopProperties {
  name = ''; password = ''; url = ''; greeting = ''; secondHand = ''; fallback = ''; mirror = ''; apiKey = '';
  @Property({ sensitive: true }) pin = '';
  @Property({ type: Object }) nested;
  @Property({ type: listOf(Card) }) cards = [];
  @Property({ type: mapOf(Card) }) vaults = {};
  spare = { card: new Card() };
}

@Component()
@Lazy()
@ConfigurationProperties('later')
class Later extends Card {}

@SpringBootApplication()
@Import(ShopProperties, Later)
class Shop {
  @Bean({ type: HealthIndicator })
  details() {
    const deep = [new Map([['password', 'zq-health-map']]), new URL('amqp://a:zq-health-url@mq')];
    return { health: () => Health.up({ token: 'zq-health', deep }) };
  }

  @Bean({ type: HealthIndicator })
  failing() {
    return { health() { throw new Error('Refused zq-key, zq-url! and zq-sensitive at mysql://a:zq-error@db'); } };
  }

  @Bean({ type: InfoContributor })
  contributor() { return { contribute: (builder) => builder.withDetail('deploy', { secret: 'zq-contributed' }) }; }

  @Bean({ type: Card })
  @ConditionalOnProperty({ name: 'later.code', havingValue: 'other' })
  conditional() { return new Card(); }
}

const context = await SpringApplication.run(Shop);
await context.getBean(JdbcTemplate).execute("select 'zq-literal'");
console.log('Ready');
`;

test('no endpoint shows a secret, wherever it was put', async () => {
  const dependencies = ['actuator', 'jdbc', 'sql-monitor'].map((name) => `@vernal/starter-${name}`);
  const folder = await createProject({ 'src/main.ts': MAIN, 'resources/application.yml': YAML }, { dependencies });
  const { child, exited, waitFor } = startProject(folder, {
    args: ['--mail.password=zq-argument', '--shop.vaults.us.code=zq-argument-field'],
    env: {
      SPRING_APPLICATION_JSON: '{"mail":{"secret":"zq-json"},"shop":{"vaults":{"uk":{"code":"zq-json-field"}}}}',
      SHOP_VAULTS_EU_CODE: 'zq-variable',
      PLAIN_ONE: 'zq-source',
      PLAIN_TWO: 'zq-url-source',
      START_COMMAND: 'node main.js --db.password=zq-command',
    },
  });
  try {
    const [, url] = await waitFor(/Listening on (\S+)[^]*Ready/);
    const get = clientOf('');
    const links = Object.values((await get(`${url}/actuator`)).body._links).filter(({ templated }) => !templated);
    const { propertySources } = (await get(`${url}/actuator/env`)).body;
    const keys = propertySources.flatMap(({ properties }) => Object.keys(properties));
    let all = '';
    for (const href of [
      ...links.map((link) => link.href),
      ...keys.map((key) => `${url}/actuator/env/${encodeURIComponent(key)}`),
      `${url}/actuator/health/readiness`,
    ]) {
      const { status, text } = await get(href);
      assert.equal(status, href.includes('/health') ? 503 : 200, href);
      assert.deepEqual(text.match(/.{0,60}zq-[\w-]*/g), null, `${href} shows ${text.match(/.{0,60}zq-[\w-]*/g)}`);
      all += text;
    }
    assertIncludes(all, 'visible-name', 'postgres://shop:******@db/shop', 'Refused ******', "select '******'");
  } finally {
    child.kill();
    await exited;
  }
});

test('a password that is also a word leaves keys readable', () =>
  serve({ properties: { ...exposing('env'), shop: { password: 'shop', size: 3 } } }, async (get) => {
    const { propertySources } = (await get('/actuator/env')).body;
    const all = Object.assign({}, ...propertySources.map(({ properties }) => properties));
    assert.deepEqual([all['shop.password'].value, all['shop.size'].value], ['******', '3']);
  }));

test.run();
