import assert from 'node:assert/strict';
import { affected, many, Mapper } from '@vernal/starter-mybatis';
import { suite } from 'uvu';
import { assertFails, assertIncludes } from '../../../../support/failures.js';
import { captureLogs } from '../../../../support/logs.js';
import { configure, useLibrary } from '../../support.js';

const test = suite('names that miss');
const library = useLibrary(test, { url: 'jdbc:sqlite::memory:', dialect: 'sqlite' });

@Mapper('t')
class Notes {
  remove(filter) {
    return affected();
  }
  find(filter) {
    return many();
  }
}

function call(method, conditions, argument) {
  const from = `from note <where>${conditions}</where>`;
  const configuration = configure(
    `<delete id="remove">delete ${from}</delete><select id="find">select id ${from}</select>`,
  );
  return library.inSession(configuration, (session) => session.getMapper(Notes)[method](argument));
}

const insert = (body, parameter) => library.inSession(configure(body), (session) => session.insert('t.i', parameter));

test("a lone parameter's name beside bare names never drops a condition", async () => {
  await library.sql("insert into note values (1, 'a'), (2, 'b')");
  const bare = '<if test="id != null">and id = #{id}</if>';
  const mixed = `<if test="filter.body != null">body = #{filter.body}</if>${bare}`;
  await assertFails(() => call('remove', mixed, { body: 'a' }), 'VERNAL_NO_SUCH_PARAMETER', 'filter.body');
  const tested = `<if test="filter != null">${bare}</if>`;
  await assertFails(() => call('remove', tested, { id: 1 }), 'VERNAL_NO_SUCH_PARAMETER', "'filter'");
  assert.equal(await call('remove', mixed, { id: 1 }), 1);
  assert.equal(await call('remove', mixed, { filter: { body: 'b' } }), 1);
});

test('a key that is spelt another way stops a delete, and is warned of once in a select', async () => {
  const lines = captureLogs();
  for (const name of ['noteId', 'filter.noteId']) {
    const condition = `<if test="${name} != null">id = #{${name}}</if>`;
    await assertFails(() => call('remove', condition, { note_id: 1 }), 'VERNAL_NO_SUCH_PARAMETER', 'note_id');
    assert.equal(await call('remove', condition, { note_id: 1, noteId: null }), 0);
    await assertFails(() => call('remove', condition, Promise.resolve({})), 'VERNAL_EXPRESSION_FAILED', 'promise');
    await call('find', condition, { note_id: 1 });
  }
  assert.equal(lines.filter((line) => line.includes("has 'note_id' instead")).length, 2);
});

test('a method that is named without parentheses is called, but not by a name from data', () => {
  class Filter {
    isMine() {
      return 1;
    }
    hasOwner() {
      return 2;
    }
  }
  const configuration = configure(
    '<select id="s"><bind name="a" value="f.isMine"/><bind name="b" value="f[key]"/>#{a} #{f.owner} #{b}</select>',
  );
  const { values } = configuration.getMappedStatement('t.s').getBoundSql({ f: new Filter(), key: 'isMine' });
  assert.deepEqual(values, [1, null, null]);
});

test('a result property is held against a class that shows its fields', async () => {
  class Shelf {
    label = '';
    titles = [];
  }
  class Bare {}
  const select = (type, mapping) =>
    library.select(
      `<resultMap id="m" type="${type}">${mapping}</resultMap><select id="s" resultMap="m">select 'x' as c</select>`,
      { typeAliases: [Shelf, Bare] },
    );
  const slip = '<result property="lable" column="c"/>';
  await assertFails(() => select('Shelf', slip), 'VERNAL_BAD_RESULT_MAP', "'label'");
  const list = '<collection property="title" ofType="string"><result column="c"/></collection>';
  await assertFails(() => select('Shelf', list), 'VERNAL_BAD_RESULT_MAP', "'titles'");
  const lines = captureLogs();
  assert.equal((await select('Bare', slip))[0].lable, 'x');
  assert.deepEqual(lines, []);
  assert.equal((await select('Shelf', '<result property="other" column="c"/>'))[0].other, 'x');
  assertIncludes(lines.join(), "'other' is no field of Shelf");
});

test('a misspelt result property is refused before any call, unless the columns may still fill its field', async () => {
  class Shelf {
    label = '';
  }
  @Mapper('t')
  class Shelves {
    all() {
      return many(Shelf);
    }
  }
  const bind = (columns) => {
    const configuration = configure(`<resultMap id="m" type="Shelf"><result property="lable" column="body"/></resultMap>
      <select id="all" resultMap="m">select ${columns} from note</select>`);
    return library.inSession(configuration, (session) => session.getMapper(Shelves));
  };
  await assert.rejects(bind('body'), /'lable' is no field of Shelf/);
  const lines = captureLogs();
  await bind('*');
  assertIncludes(lines.join(), "'lable' is no field of Shelf");
});

test('a keyProperty is held against its class', async () => {
  class Note {
    noteId = 0;
  }
  const generated =
    '<insert id="i" useGeneratedKeys="true" keyProperty="noteid">insert into note values (null, null)</insert>';
  await assertFails(() => insert(generated, new Note()), 'VERNAL_BAD_PROPERTY_PATH', "'noteId'");
  const selected = `<insert id="i"><selectKey keyProperty="ntoeId" order="BEFORE">select 7</selectKey>
    insert into note values (#{noteId}, null)</insert>`;
  await assertFails(() => insert(selected, new Note()), 'VERNAL_BAD_PROPERTY_PATH', "'noteId'");
});

test("surplus keys do not overwrite a parent's id", async () => {
  const two = `<insert id="i" useGeneratedKeys="true" keyProperty="id">insert into note (body) values (null), (null)</insert>`;
  const parent = { id: 700 };
  await assertFails(() => insert(two, parent), 'VERNAL_TOO_MANY_KEYS', 'keyProperty');
  assert.equal(parent.id, 700);
  const lines = captureLogs();
  assert.equal(await insert(two, {}), 2);
  assertIncludes(lines.join(), 'The first key is kept');
});

test("a constructor neither takes another field's column nor turns a row into null", async () => {
  class Keeper {
    id = '';
    constructor(name, pin) {
      Object.assign(this, { name, pin });
    }
  }
  class Total {
    constructor(amount) {
      this.amount = amount;
    }
  }
  const options = { typeAliases: [Keeper, Total] };
  const select = (type, columns) =>
    library.select(`<select id="s" resultType="${type}">select ${columns}</select>`, options);
  assert.deepEqual(
    { ...(await select('Keeper', "'k' as id, 'Kim' as name"))[0] },
    { id: 'k', name: 'Kim', pin: undefined },
  );
  assert.equal((await select('Total', '2 + 2'))[0].amount, 4);
  await assertFails(() => select('Total', '1 as a, 2 as b'), 'VERNAL_BAD_RESULT_MAP', 'constructor');
  const lines = captureLogs();
  await library.select(
    `<resultMap id="m" type="Total"><constructor><arg column="a"/><arg column="b"/></constructor></resultMap>
    <select id="s" resultMap="m">select 1 as a, 2 as b</select>`,
    options,
  );
  assertIncludes(lines.join(), 'has 2 arguments');
});

test.run();
