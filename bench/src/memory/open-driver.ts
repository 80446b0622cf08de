import type { Book } from '../books/book.js';
import { FIND_BOOK, PAIR_BOOKS } from '../books/queries.js';
import type { BookSource } from './book-source.js';

async function openMysql(uri: string): Promise<BookSource> {
  const mysql = await import('mysql2');
  const pool = mysql.createPool({ uri, connectionLimit: 10, trace: false }).promise();
  return {
    findById: async (id) => ((await pool.execute(FIND_BOOK, [id]))[0] as Book[])[0] ?? null,
    pairs: (thousands) => mysql.createConnection(uri).execute(PAIR_BOOKS, [thousands]).stream(),
  };
}

async function openPostgres(url: string): Promise<BookSource> {
  const pool = new (await import('pg')).default.Pool({ connectionString: url, max: 10 });
  const find = { name: 'find', text: FIND_BOOK.replace('?', '$1') };
  return {
    findById: async (id) => (await pool.query<Book>({ ...find, values: [id] })).rows[0] ?? null,
    async *pairs(thousands) {
      const client = await pool.connect();
      await client.query('begin');
      await client.query(`declare pairs no scroll cursor for ${PAIR_BOOKS.replace('?', '$1')}`, [thousands]);
      for (;;) {
        const { rows } = await client.query<Book>('fetch 1000 from pairs');
        if (rows.length === 0) break;
        for (const row of rows) yield row;
      }
      await client.query('commit');
      client.release();
    },
  };
}

async function openSqlite(file: string): Promise<BookSource> {
  const database = new (await import('better-sqlite3')).default(file);
  const find = database.prepare<[number], Book>(FIND_BOOK);
  return {
    findById: async (id) => find.get(id) ?? null,
    pairs: (thousands) => database.prepare<[number], Book>(PAIR_BOOKS).iterate(thousands),
  };
}

export function openDriver(url: string): Promise<BookSource> {
  if (url.startsWith('jdbc:sqlite:')) return openSqlite(url.slice('jdbc:sqlite:'.length));
  return url.startsWith('postgres') ? openPostgres(url) : openMysql(url);
}
