import assert from 'node:assert/strict';
import { suite } from 'uvu';
import { browserTest } from '../../../support/browser.js';
import { MARKUP, startShop } from './shop.js';

const test = suite('the dashboard');
const EXPOSE = '--management.endpoints.web.exposure.include=dashboard';

let shop;
let url;

test.before(async () => {
  const paths = ['--server.servlet.context-path=/shop', '--management.endpoints.web.base-path=/manage'];
  shop = await startShop([EXPOSE, ...paths, '--shop.pageSize=50'], { SHELVES: '1000' });
  url = `${shop.url}/manage/dashboard`;
});
test.after(() => shop?.stop());

/** Opens the page, and gives a list that fills with errors, policy violations and requests to elsewhere. */
async function open(page, address) {
  const problems = [];
  page.setDefaultTimeout(15_000);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => request.url().startsWith(address.split('#')[0]) || problems.push(request.url()));
  await page.goto(address);
  await page.locator('#tabs a').first().waitFor();
  return problems;
}

async function go(page, route) {
  await page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        addEventListener('hashchange', resolve, { once: true });
        location.hash = hash;
      }),
    String(new URLSearchParams(route)),
  );
}

const textOf = (page, selector) => page.locator(selector).first().innerText();
const chosen = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor();

test('is served alone, masked and under a strict policy', async () => {
  const response = await fetch(url);
  assert.equal(response.headers.get('content-type'), 'text/html; charset=utf-8');
  assert.equal(response.headers.get('cache-control'), 'no-store');
  assert.match(response.headers.get('content-security-policy'), /^default-src 'none'; script-src 'self';/);
  const text = await response.text();
  assert.match(text, /shop\.api-password/);
  assert.doesNotMatch(text, /hunter2|swordfish/);
  for (const path of ['env', 'beans', 'dashboard/dashboard.html', 'dashboard/..%2Fpackage.json', 'dashboard/no.js'])
    assert.equal((await fetch(`${shop.url}/manage/${path}`)).status, 404, path);
});

test('is hidden by default, with its files', async () => {
  const hidden = await startShop([]);
  try {
    const statusOf = async (path) => (await fetch(`${hidden.url}/actuator/${path}`)).status;
    assert.deepEqual(await Promise.all(['health', 'dashboard', 'dashboard/main.js'].map(statusOf)), [200, 404, 404]);
  } finally {
    await hidden.stop();
  }
});

browserTest(
  test,
  'opens with the name, the health and the routes, and shows no problem where there is none',
  async (page) => {
    const problems = await open(page, url);
    assert.equal(await textOf(page, 'h1'), 'bookshop');
    assert.match(await textOf(page, '.tile'), /UP\s+Health/);
    assert.match(await textOf(page, '.route'), /GET\s+\/books\/\{id\}\s+Books\.find/);
    assert.equal(await page.locator('.condition').count(), 0);
    await go(page, { view: 'sql' });
    assert.match(await textOf(page, '.rows'), /create table book/);
    assert.equal(await page.locator('.failing').count(), 0);
    assert.deepEqual(problems, []);
  },
);

browserTest(test, 'finds the condition that made or stopped a bean, and the origin of a property', async (page) => {
  const problems = await open(page, url);
  await page.keyboard.press('/');
  await page.keyboard.type('paymentgateway');
  assert.match(await textOf(page, '.condition'), /Shop.cards\s+Not matched[^]*shop\.cards[^]*Stopped\s+cards/);
  assert.equal(new URL(page.url()).hash, '#q=paymentgateway');

  await go(page, { view: 'conditions', q: 'bookMapper' });
  assert.match(await textOf(page, '.condition'), /MybatisAutoConfiguration\s+Matched[^]*Made[^]*bookMapper/);
  await go(page, { view: 'conditions', status: 'excluded' });
  assert.match(await textOf(page, '.rows'), /excluded by spring\.autoconfigure\.exclude/);

  await go(page, { view: 'beans', bean: 'dataSource' });
  assert.match(
    await textOf(page, '.detail'),
    /Defined by\s+SqlMonitorAutoConfiguration\.dataSource[^]*druid\.\* is set[^]*not used\s+DataSourceAutoConfiguration/,
  );

  await go(page, { view: 'beans', q: 'PlatformTransactionManager' });
  assert.equal(await textOf(page, '.bean .name'), 'transactionManager');

  await go(page, { view: 'properties', only: 'overridden' });
  assert.match(
    await textOf(page, '.property'),
    /50\s+argument --shop\.pageSize\s+20\s+Overridden\s+\S*application\.yml:\d+/,
  );
  await go(page, { view: 'sql', sort: 'runs' });
  assert.match(await textOf(page, '.statement'), /select title from book where id = \?[^]*Runs\s+3/);
  await page.fill('#search', 'nothing (like this');
  assert.match(await textOf(page, '.empty'), /No statements match “nothing \(like this”/);
  assert.deepEqual(problems, []);
});

browserTest(test, 'walks the graph of a thousand beans by mouse and keyboard, and on a phone', async (page) => {
  const problems = await open(page, `${url}#view=beans&bean=catalog`);
  await page.locator('.graph a[data-bean=bookMapper]').click();
  await chosen(page, 'bookMapper');
  await page.locator('.graph a[data-bean=catalog]').press('Enter');
  await chosen(page, 'catalog');
  assert.equal(await page.locator('.bean').count(), 100);
  await page.getByRole('button', { name: 'Show 991 more' }).click();
  assert.equal(await page.locator('.graph a').count(), 1003);
  await page.goBack();
  await chosen(page, 'bookMapper');

  await page.fill('#search', 'shelf99');
  for (const key of ['Enter', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await chosen(page, 'shelf990');
  assert.match(await textOf(page, ':focus'), /^shelf990/);

  await page.setViewportSize({ width: 320, height: 640 });
  for (const view of ['', 'routes', 'conditions', 'beans', 'properties', 'sql']) {
    await go(page, { view, bean: 'dataSource' });
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 320, view);
  }
  assert.deepEqual(problems, []);
});

browserTest(test, 'shows markup as text', async (page) => {
  const problems = await open(page, `${url}#${new URLSearchParams({ q: '</script><img' })}`);
  assert.equal(await textOf(page, '.bean .name'), MARKUP);
  assert.equal(await textOf(page, '.property code'), MARKUP);
  assert.match(await textOf(page, '.statement code'), /<\/script><img src=x>/);
  assert.equal(await page.locator('main img').count(), 0);
  await page.locator('.bean a').click();
  await chosen(page, MARKUP);
  assert.equal(await page.locator('.graph .chosen title').textContent(), `${MARKUP}: Shelf`);
  assert.deepEqual(problems, []);
});

browserTest(test, 'says how to turn the SQL monitor on, and that a bean is absent', async (page) => {
  const plain = await startShop([
    EXPOSE,
    '--spring.datasource.druid.filter.stat.enabled=false',
    '--management.endpoints.web.path-mapping.dashboard=why',
  ]);
  try {
    const problems = await open(page, `${plain.url}/actuator/why/#view=sql`);
    assert.match(await textOf(page, '.empty'), /monitor is off[^]*filter\.stat\.enabled=true/);
    await go(page, { view: 'beans', bean: 'sqlMonitor' });
    await page.getByText('See whether a condition stopped it').click();
    await page.locator('.condition').first().waitFor();
    assert.match(await textOf(page, '.condition'), /SqlMonitorAutoConfiguration[^]*enabled is false[^]*Stopped/);
    assert.deepEqual(problems, []);
  } finally {
    await plain.stop();
  }
});

test.run();
