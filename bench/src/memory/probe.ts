// A fresh process, with default heap settings, that does the work once and prints what memory it took.
import assert from 'node:assert/strict';
import v8 from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Book } from '../books/book.js';
import { BOOKS } from '../books/queries.js';
import type { BookSource } from './book-source.js';

export interface Probed {
  readonly checksum: number;
  readonly memory: Record<string, number>;
}

const MEGABYTE = 2 ** 20;
const [who, work, url = '', amount] = process.argv.slice(2);
const total = Number(amount);

async function open(): Promise<BookSource> {
  if (who !== 'Vernal') return (await import('./open-driver.js')).openDriver(url);
  const context = await (await import('../books/run-books.js')).runBooks(url);
  return context.getBean((await import('../books/book-mapper.js')).BookMapper);
}

function measure(): Probed['memory'] {
  const peak = process.resourceUsage().maxRSS * 1024;
  const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')?.space_size ?? NaN;
  v8.setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  return {
    'peak RSS, MB': peak / MEGABYTE,
    'young generation, MB': young / MEGABYTE,
    'live heap, MB': process.memoryUsage().heapUsed / MEGABYTE,
  };
}

const source = await open();
let [started, seen, checksum] = [0, 0, 0];
let memory: Probed['memory'] = {};

/** Measures at the last book, while the cursor is open and whatever it keeps is still alive. */
function take({ id, title, author, pages, price }: Book): void {
  checksum += id + title.length + author.length + pages + price;
  if (++seen === total) memory = measure();
}

async function call(): Promise<void> {
  while (started < total) take((await source.findById(1 + (started++ % BOOKS))) as Book);
}

if (work === 'calls') await Promise.all(Array.from({ length: 10 }, call));
else for await (const book of source.pairs(total / BOOKS)) take(book);
assert.equal(seen, total);
process.stdout.write(JSON.stringify({ checksum, memory } satisfies Probed), () => process.exit());
