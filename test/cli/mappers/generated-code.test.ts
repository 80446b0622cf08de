import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspectMappers, MybatisConfiguration, SqlSessionFactory } from '@vernal/starter-mybatis';
import { createDataSource, JdbcTemplate } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { tempFolder, writeFiles } from '../../support/folders.js';
import { CHECKOUT, linkPackages } from '../../support/projects.js';
import { runVernal } from '../run-vernal.js';
import { SCHEMA, WITH_JAVA, XML_ONLY } from './fixtures.js';

const folder = tempFolder({ ...XML_ONLY, ...WITH_JAVA, 'package.json': '{ "type": "module" }' });
const read = (file) => fs.readFileSync(path.join(folder, 'src', file), 'utf8');
const plain = (value) => JSON.parse(JSON.stringify(value));
const types = {};
let xmlReport, javaReport, compiled, configuration, dataSource, session;

const CALLER = `import { rawSql } from '@vernal/starter-mybatis';
import type { Author } from './domain/author.js';
import type { Person } from './domain/person.js';
import type { AuthorMapper } from './mappers/author-mapper.js';
import type { PersonMapper } from './mappers/person-mapper.js';

export async function use(authors: AuthorMapper, people: PersonMapper) {
  const author: Author | null = await authors.findById(1);
  const title: string | undefined = author?.books?.[0]?.author?.books?.[0]?.title;
  const byKey: Map<number | undefined, Person> = await people.byKey();
  const created: Date | undefined = byKey.get(1)?.createdAt;
  await authors.listRaw(rawSql('where id > 1'));
  // @ts-expect-error an id is a number
  await authors.findById('1');
  // @ts-expect-error a decimal is a string
  const fee: number | undefined = byKey.get(1)?.fee;
  return [title, created, fee];
}`;

test.before(async () => {
  const generate = async (...args) =>
    JSON.parse((await runVernal(['mappers', '--json', ...args], { cwd: folder })).stdout);
  xmlReport = await generate('xml');
  javaReport = await generate('resources', '--java', 'java');
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    skipLibCheck: true,
    target: 'ES2023',
    module: 'NodeNext',
    types: ['node'],
    rootDir: 'src',
    outDir: 'dist',
  };
  writeFiles(folder, { 'src/caller.ts': CALLER, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  linkPackages(folder, ['@vernal/core', '@vernal/starter-mybatis', '@types/node']);
  const tsc = path.join(CHECKOUT, 'node_modules/typescript/bin/tsc');
  compiled = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: 'utf8' });
  for (const file of [...xmlReport.written, ...javaReport.written]) {
    Object.assign(types, await import(pathToFileURL(path.join(folder, 'dist', file.replace(/ts$/, 'js'))).href));
  }
  configuration = new MybatisConfiguration({ typeAliases: [types.Poet, types.ShopBook, types.Author] });
  for (const [name, text] of Object.entries({ ...XML_ONLY, ...WITH_JAVA })) {
    if (/(Mapper|Odd)\.xml$/.test(name)) configuration.addMapperXml(text, name);
  }
  dataSource = await createDataSource({ url: 'jdbc:sqlite::memory:' });
  for (const sql of SCHEMA) await new JdbcTemplate(dataSource).execute(sql);
  session = new SqlSessionFactory(configuration, dataSource).openSession();
});

test.after(async () => {
  await session?.close();
  await dataSource?.close();
});

test('compiles under strict, and binds', () => {
  assert.equal(compiled.stdout, '');
  assert.equal(compiled.status, 0);
  const { AuthorMapper, BookMapper, Exit9Mapper, PersonMapper, Stats } = types;
  const { problems } = inspectMappers(configuration, [AuthorMapper, BookMapper, Exit9Mapper, PersonMapper, Stats]);
  assert.deepEqual([...problems, ...xmlReport.problems, ...javaReport.problems], []);
});

test('fills classes that refer to each other, and takes a generated key', async () => {
  const authors = session.getMapper(types.AuthorMapper);
  const author = await authors.findById(1);
  assert.ok(author instanceof types.Author && author.books[1] instanceof types.ShopBook);
  assert.deepEqual([author.name, author.born, author.books[1].title], ['Le Guin', '1929-10-21', 'Lathe']);
  assert.equal(author.books[0].author, author);
  assert.deepEqual(await authors.listNames([2]), ['Lem']);
  const [poet, other] = await authors.listWriters();
  assert.ok(poet instanceof types.Poet && !(other instanceof types.Poet));
  assert.deepEqual([poet.id, poet.penName, poet.kind], [1, 'Le Guin', 'poet']);
  const added = { name: 'Tove' };
  await authors.insert(added);
  assert.equal(added.id, 3);
});

test('loses no column, whether the select list is known or not', async () => {
  const authors = session.getMapper(types.AuthorMapper);
  assert.deepEqual(plain((await authors.listLabels(true))[0]), { id: 1, shout: 'POET' });
  assert.deepEqual(plain((await authors.listLabels())[0]), { id: 1, 'the kind': 'poet' });
  assert.deepEqual(Object.keys((await authors.listRaw(''))[0]), ['id', 'author_id', 'title', 'price']);
  assert.deepEqual(plain((await authors.listCounts())[0]), { author_id: 1, n: 2 });
  assert.match(read('domain/tally.ts'), /declare n\?: number;/);
});

test('one method serves the statements of all databases', async () => {
  assert.match(read('mappers/author-mapper.ts'), /countOld\(day: [^,]+, id: number\)/);
  assert.equal(await session.getMapper(types.AuthorMapper).countOld('2000-01-01', 2), 1);
});

test('an Example class builds conditions, and refuses SQL for a column', async () => {
  const books = session.getMapper(types.BookMapper);
  const example = new types.BookExample();
  example.createCriteria().andIn('id', [2, 3]).andLike('title', 'S%');
  example.or().andIsNull('price');
  assert.deepEqual([await books.countByExample(example), await books.countByExample()], [1, 3]);
  assert.equal(await books.updateByExample({ title: 'Solaris' }, example), 1);
  assert.throws(() => example.or().andIsNull('1=1 or id'), /name of a column/);
});

test('odd names and text stay names and text', async () => {
  const odd = session.getMapper(types.Exit9Mapper);
  const book = await odd['find-one'](1, 1);
  assert.ok(book instanceof types.OldBook);
  assert.deepEqual(plain(book), { title: 'Earthsea', "a'*/\u2028b": 1 });
  assert.ok((await odd.listDates(1))[0] instanceof types.OldDate);
  assert.equal(await odd.delete(1, 'no such title'), 0);
  assert.match(xmlReport.notes.map((it) => it.message).join(), /Odd\.xml:6: a method cannot be called 'constructor'/);
});

test('every guess is both marked and listed', () => {
  for (const { written, guesses } of [xmlReport, javaReport]) {
    for (const file of written) {
      assert.equal(read(file).split('// Guess: ').length - 1, guesses.filter((it) => it.file === file).length, file);
    }
  }
  assert.match(
    read('domain/author.ts'),
    /id\?: number;\n {2}name\?: string; \/\/ Guess: .*\n {2}@Field.* born\?: string;\n/,
  );
  assert.deepEqual(javaReport.guesses, []);
});

test("Java's signatures decide parameters and results, whatever the names suggest", async () => {
  const people = session.getMapper(types.PersonMapper);
  const names = (rows) => [...rows].map(({ name }) => name);
  assert.deepEqual(names(await people.pick(1, 2, { offset: 1, limit: 5 })), ['Lem']);
  const expected = { id: 1, name: 'Le Guin', nick: 'none', active: true, kind: types.Kind.poet };
  assert.deepEqual(plain(await people.everyone(1)), expected);
  assert.equal((await people.byKey()).get(2).name, 'Lem');
  assert.equal((await people.load(2)).name, 'Lem');
  assert.deepEqual(await people.ids([2, 99]), [2]);
  for (const cursor of [people.stream(), people.each()]) {
    const rows = [];
    for await (const row of cursor) rows.push(row);
    assert.deepEqual(names(rows).slice(0, 2), ['Le Guin', 'Lem']);
  }
  assert.equal(await people.rename({ id: 2, name: 'Lem' }), 1);
});

test('annotated SQL is carried over', async () => {
  const people = session.getMapper(types.PersonMapper);
  assert.deepEqual(plain(await people.works(2)), [{ id: 3, name: 'Solaris' }]);
  const person = { name: 'Italo' };
  await people.add(person);
  assert.equal((await people.load(person.id)).name, 'Italo');
  const stats = session.getMapper(types.Stats);
  assert.deepEqual(plain(await stats.sum()), { books: 3, first: 'Earthsea' });
  assert.deepEqual(await stats.rows(0, 0), [{ id: 1 }]);
  assert.deepEqual([await stats.row(1), await stats.count(), await stats.count(3)], [{ id: 1 }, 3, 1]);
});

test('what is not carried over is reported with its place', () => {
  const notes = javaReport.notes.map(({ message }) => message).join('\n');
  assert.match(notes, /PersonMapper\.java:\d+: search is left out: @SelectProvider/);
  assert.match(notes, /twice is left out: it is Java code/);
  assert.match(notes, /forgotten is left out: it has no statement/);
  assert.match(notes, /pick is left out: it overloads/);
  assert.match(notes, /rename gives the number of rows/);
  assert.match(notes, /Broken\.java:2: this Java cannot be parsed/);
});

test.run();
