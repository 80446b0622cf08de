import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { tempFolder } from '../../support/folders.js';
import { mapperXml, runVernal } from '../run-vernal.js';

const BOOKS = mapperXml(
  'a.BookMapper',
  '<select id="findAll" resultType="Book">select id, in_stock from book</select>',
);

async function generate(files, ...args) {
  const cwd = tempFolder(files);
  const result = await runVernal(['mappers', ...args], { cwd });
  return { ...result, cwd, read: (file) => fs.readFileSync(path.join(cwd, file), 'utf8') };
}

test('writes what is missing, leaves what is there, and lists its guesses', async () => {
  const { code, stdout, read } = await generate(
    { 'xml/b.xml': BOOKS, 'gen/domain/book.ts': 'mine' },
    'xml',
    '--out',
    'gen',
  );
  assert.equal(code, 0);
  assert.equal(read('gen/domain/book.ts'), 'mine');
  assert.match(stdout, /left as they were:\n {2}domain\/book\.ts/);
  assert.match(stdout, /findAll: many rows, from its name/);
  assert.equal(
    read('gen/mappers/book-mapper.ts'),
    `import { many, Mapper } from '@vernal/starter-mybatis';
import { Book } from '../domain/book.js';

@Mapper('a.BookMapper')
export class BookMapper {
  // Guess: many rows, from its name.
  findAll() {
    return many(Book);
  }
}
`,
  );
});

test("names a column's field as the application's settings do", async () => {
  const on = { 'application.yml': 'mybatis.configuration.map-underscore-to-camel-case: true' };
  const off = { 'mybatis-config.xml': '<configuration><settings/></configuration>' };
  assert.match((await generate({ 'b.xml': BOOKS, ...on }, '.')).read('src/domain/book.ts'), /^ {2}inStock\?/m);
  assert.match((await generate({ 'b.xml': BOOKS, ...off }, '.')).read('src/domain/book.ts'), /^ {2}in_stock\?/m);
});

test('a malformed file is reported with its line, and nothing is written', async () => {
  const { code, stdout, cwd } = await generate(
    { 'a.xml': BOOKS, 'b.xml': mapperXml('b', '', '<select id="x">a < b</select>') },
    '.',
  );
  assert.equal(code, 1);
  assert.match(stdout, /b\.xml:3: malformed XML/);
  assert.ok(!fs.existsSync(path.join(cwd, 'src')));
});

test('a reference that leads nowhere or in a circle is a problem, and the classes are still written', async () => {
  const xml = mapperXml(
    'b.M',
    '<select id="x" resultMap="nope">select 1</select>',
    '<sql id="loop"><include refid="loop"/></sql><select id="y" resultMap="r"><include refid="loop"/></select>',
    '<resultMap id="r" type="R" extends="s"/><resultMap id="s" type="S" extends="r"/>',
  );
  const { code, stdout } = await generate({ 'b.xml': xml }, '.', '--json');
  const { problems, written } = JSON.parse(stdout);
  assert.equal(code, 1);
  assert.match(problems.find((it) => it.code === 'VERNAL_NO_SUCH_RESULT_MAP').message, /^b\.xml:2/);
  assert.ok(written.includes('mappers/m.ts'));
});

test('what the application has to register is no problem of the XML', async () => {
  const xml = mapperXml(
    'b.M',
    '<cache type="b.RedisCache"/>',
    '<delete id="x">delete from t where a = #{a,typeHandler=b.MoneyHandler}</delete>',
    '<delete id="y">delete from t <if test="@b.Texts@isSet(a)">where a = #{a}</if></delete>',
  );
  const { code, stdout } = await generate({ 'b.xml': xml }, '.', '--json');
  const { problems, notes } = JSON.parse(stdout);
  assert.deepEqual([code, problems], [0, []]);
  assert.match(notes.map(({ message }) => message).join(), /MoneyHandler/);
});

test('refuses a missing folder, a folder without mappers, and a file for --out', async () => {
  assert.equal((await generate({}, 'nowhere')).code, 2);
  assert.equal((await generate({})).code, 2);
  const errorOf = async (...args) => JSON.parse((await generate(...args, '--json')).stdout).error.code;
  assert.equal(await errorOf({ 'pom.xml': '<project/>' }, '.'), 'VERNAL_NO_MAPPER_FILES');
  assert.equal(await errorOf({ 'b.xml': BOOKS }, '.', '--out', 'b.xml'), 'VERNAL_CANNOT_WRITE_FILE');
});

test('takes parameters from the tree of a test, and columns from the tokens of a select', async () => {
  const xml = mapperXml(
    'a.BookMapper',
    `<select id="findAll" resultType="Book">select 'C:\\' as folder, 'x' as mark from book
       <if test="0 lt pages AND tags.{? #this.label ne null}.size > 0">where 1 = 1</if></select>`,
  );
  const { read } = await generate({ 'xml/b.xml': xml }, 'xml', '--out', 'gen');
  assert.match(read('gen/domain/book.ts'), /folder[^]*mark/);
  assert.match(read('gen/mappers/book-mapper.ts'), /pages\??: number/);
  assert.doesNotMatch(read('gen/mappers/book-mapper.ts'), /\b(AND|label|ne)\b/);
});

test.run();
