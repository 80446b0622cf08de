import assert from 'node:assert/strict';
import { test } from 'uvu';
import { browserTest } from '../support/browser.js';
import { sql, storageOf, withShop } from './shop.js';

const MARKUP = '<img src=x onerror="document.title=1"><b>Bold</b>';

async function search(page, text) {
  await page.getByRole('searchbox').fill(text);
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('heading', { name: 'Results for' }).waitFor();
}

async function placeOrder(page, customer, copies) {
  await page.getByLabel('Your name').fill(customer);
  await page.getByLabel('Copies').fill(String(copies));
  await page.getByRole('button', { name: 'Place order' }).click();
}

browserTest(test, 'a reader pages, searches, orders and sees the stock fall', (page) =>
  withShop({}, async (shop) => {
    await page.goto(shop.url);
    await page.getByRole('link', { name: 'Next' }).click();
    await page.getByText('Page 2 of 3').waitFor();
    await search(page, 'persua');
    await page.getByRole('link', { name: 'Persuasion' }).click();
    await page.getByRole('link', { name: 'Buy this book' }).click();
    await placeOrder(page, 'A reader', 4);
    assert.equal(await page.getByRole('alert').innerText(), 'We have only 3 of Persuasion, so nothing was ordered.');
    await placeOrder(page, 'A reader', 2);
    assert.match(await page.getByRole('row', { name: 'Total' }).innerText(), /\$15\.98/);
    await page.getByRole('link', { name: 'Persuasion' }).click();
    assert.equal(await page.locator('.stock').innerText(), '1 in stock');

    await page.setViewportSize({ width: 360, height: 700 });
    await page.goto(shop.url);
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 360);
  }),
);

browserTest(test, 'markup in a title, a search and a name shows as text', (page) => {
  const { options, url } = storageOf({ dialect: 'sqlite' });
  return withShop(options, async (shop) => {
    await sql(url, 'update shop_book set title = ? where id = 1', [MARKUP]);
    const showsText = async (selector) => {
      assert.ok((await page.locator(selector).innerText()).includes(MARKUP));
      assert.equal(await page.locator('img[src=x]').count(), 0);
    };
    await page.goto(shop.url);
    await search(page, MARKUP);
    await showsText('h1');
    await showsText('.shelf h2');
    await page.goto(`${shop.url}/books/1`);
    assert.equal(await page.title(), `${MARKUP} · Vernal Books`);
    await page.getByRole('link', { name: 'Buy this book' }).click();
    await placeOrder(page, MARKUP, 1);
    await showsText('table');
    await showsText('h1');
  });
});

test.run();
