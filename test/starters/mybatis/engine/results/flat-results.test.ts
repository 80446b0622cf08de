import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';

class Author {
  id;
  fullName = 'unknown';
  alive = false;
}

class Name {
  constructor(
    readonly text,
    readonly id,
  ) {}
}

const author = (fields) => Object.assign(new Author(), fields);
const CAMEL = { mapUnderscoreToCamelCase: true, typeAliases: [Author, Name] };
const typed = (type, sql) => `<select id="s" resultType="${type}">${sql}</select>`;
const mapped = (type, body, sql) =>
  `<resultMap id="m" type="${type}">${body}</resultMap><select id="s" resultMap="m">${sql}</select>`;

onEachDatabase('flat results', (test, database) => {
  const library = useLibrary(test, database);
  const { select } = library;
  const quoted = (label) => (database.dialect === 'mysql' ? `\`${label}\`` : `"${label.replaceAll('"', '""')}"`);

  test("a class takes the columns that it has fields for, in its fields' types", async () => {
    assert.deepEqual(await select(typed('com.x.Author', 'select a.*, 1 as other from author a order by id'), CAMEL), [
      author({ id: 1, fullName: 'Austen', alive: false }),
      author({ id: 2, fullName: 'Basho', alive: false }),
      author({ id: 3, fullName: 'unknown', alive: true }),
    ]);
  });

  test('an unknown column can be made a failure', async () => {
    const options = { ...CAMEL, autoMappingUnknownColumnBehavior: 'FAILING' };
    await assertFails(() => select(typed('Author', 'select 1 as alve'), options), 'VERNAL_UNKNOWN_COLUMN', "'alive'?");
  });

  test('camel case applies to a Java class that is not registered, and not to a map', async () => {
    const sql = 'select full_name from author where id = 1';
    assert.deepEqual(await select(typed('com.x.Writer', sql), CAMEL), [{ fullName: 'Austen' }]);
    assert.deepEqual(await select(typed('java.util.HashMap', sql), CAMEL), [{ full_name: 'Austen' }]);
  });

  test('NULLs are left out, or set, as the settings say', async () => {
    const body = typed('map', 'select full_name from author where id = 3');
    assert.deepEqual(await select(body), [null]);
    assert.deepEqual(await select(body, { returnInstanceForEmptyRow: true }), [{}]);
    const both = { returnInstanceForEmptyRow: true, callSettersOnNulls: true };
    assert.deepEqual(await select(body, both), [{ full_name: null }]);
  });

  test('scalars convert, and a long never rounds', async () => {
    const first = async (type, value) => (await select(typed(type, `select ${value}`)))[0];
    assert.equal(await first('_long', 'count(*) from book'), 3);
    assert.equal(await first('long', '9007199254740993'), 9007199254740993n);
    assert.equal(await first('java.lang.String', '7'), '7');
    assert.equal(await first('double', '1.5'), 1.5);
    assert.deepEqual(await first('date', "'2020-01-02 03:04:05'"), new Date('2020-01-02T03:04:05Z'));
    await assertFails(() => first('int', "'x' as n"), 'VERNAL_RESULT_CONVERSION', 'T.xml:1', "column 'n'");
  });

  test("the caller's class wins over the resultType", async () => {
    const configuration = configure(typed('map', 'select id from author where id = 1'));
    const statement = configuration.getMappedStatement('t.s').returning(Author);
    assert.deepEqual(
      await library.inSession(configuration, (session) => session.selectOne(statement)),
      author({ id: 1 }),
    );
  });

  test('a constructor is filled by name, by position, or as declared', async () => {
    const from = 'from author where id = 1';
    const expected = [new Name('Austen', 1)];
    assert.deepEqual(await select(typed('Name', `select id, full_name as text ${from}`), CAMEL), expected);
    assert.deepEqual(await select(typed('Name', `select full_name, id as n ${from}`), CAMEL), expected);
    const args = '<constructor><idArg name="id" column="id"/><arg name="text" column="full_name"/></constructor>';
    assert.deepEqual(await select(mapped('Name', args, `select * ${from}`), CAMEL), expected);
    const misspelt = mapped('Name', args.replace('"text"', '"txt"'), `select * ${from}`);
    await assertFails(() => select(misspelt, CAMEL), 'VERNAL_BAD_RESULT_MAP', "'text'?");
  });

  test('a discriminator chooses the class, and its cases inherit the mappings', async () => {
    class Book {}
    class Novel extends Book {}
    const body = `<id property="key" column="id"/><discriminator column="kind" javaType="string">
      <case value="novel" resultType="Novel"><result property="name" column="title"/></case></discriminator>`;
    const options = { typeAliases: [Book, Novel], autoMappingBehavior: 'NONE' };
    assert.deepEqual(await select(mapped('Book', body, 'select * from book where id != 12 order by id'), options), [
      Object.assign(new Novel(), { key: 10, name: 'Emma' }),
      Object.assign(new Book(), { key: 11 }),
    ]);
  });

  test('labels stay data: no code runs, and no prototype changes', async () => {
    const labels = ['__proto__.a', 'constructor.prototype.b', '"]=x;//\\', 'max(t.id)'];
    const [row] = await select(typed('map', `select ${labels.map((label) => `1 as ${quoted(label)}`)}`));
    const expected = { ['__proto__']: { a: 1 }, constructor: { prototype: { b: 1 } }, [labels[2]]: 1, 'max(t.id)': 1 };
    assert.deepEqual(row, expected);
    assert.deepEqual([{}.a, {}.b], [undefined, undefined]);
    if (database.dialect === 'mysql') return; // its driver refuses this label
    assert.deepEqual(await select(typed('map', `select 1 as ${quoted('__proto__')}`)), [{ ['__proto__']: 1 }]);
  });

  test('a statement whose columns change is mapped anew', async () => {
    const configuration = configure(typed('map', 'select ${column} from book where id = 10'));
    const read = (column) => library.inSession(configuration, (session) => session.selectOne('t.s', { column }));
    assert.deepEqual(
      [await read('id'), await read('title'), await read('id')],
      [{ id: 10 }, { title: 'Emma' }, { id: 10 }],
    );
  });
});
