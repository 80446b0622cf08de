import assert from 'node:assert/strict';
import { Decimal, enumOf, Field, Integer, listOf } from '@vernal/core';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../../support/failures.js';
import { captureLogs } from '../../../../support/logs.js';
import { configure, useLibrary } from '../../support.js';

class Book {
  @Field() id?: string;
  title?: string;
}

class Visit {
  @Field({ type: Date }) at?: Date;
  @Field({ type: Integer }) count?: number;
}

class Row {
  @Field() code?: string;
  @Field({ type: Integer }) count?: number;
  @Field({ type: Decimal }) price?: string;
  @Field({ type: enumOf('NOVEL', 'VERSE') }) kind?: string;
  big = 0n;
  @Field() book?: Book;
  @Field({ type: listOf(Book) }) books?: Book[];
  @Field({ type: listOf(Visit) }) visits?: Visit[];
}

const instance = (type, fields) => Object.assign(new type(), fields);

onEachDatabase('the types of fields', (test, database) => {
  const library = useLibrary(test, database);
  const options = { typeAliases: [Row] };
  const quote = database.dialect === 'mysql' ? '`' : '"';
  const select = async (columns) =>
    (await library.select(`<select id="s" resultType="Row">select ${columns}</select>`, options))[0];

  test('a column takes the type of its field', async () => {
    const { code, count, price, kind, big } = await select(
      `0 as code, '3' as count, 1.5 as price, 'novel' as kind, 7 as big`,
    );
    assert.deepEqual([code, count, price, kind, big], ['0', 3, '1.5', 'NOVEL', 7n]);
  });

  test('what would lose something is refused, and the field is named', async () => {
    const cases = { count: '1.5', big: `'9007199254740993.5'`, price: `'abc'`, kind: `'essay'`, visits: `'{}'` };
    for (const [name, value] of Object.entries(cases)) {
      await assertFails(() => select(`${value} as ${name}`), 'VERNAL_RESULT_CONVERSION', `Row.${name}`);
    }
    await assertFails(() => select(`'[{"count":1.5}]' as visits`), 'VERNAL_RESULT_CONVERSION', 'Visit.count');
  });

  test('a structure that is only implied keeps a column that does not fit, with a warning', async () => {
    const logs = captureLogs();
    class Post {
      tags: string[] = [];
    }
    const [post] = await library.select(`<select id="s" resultType="Post">select 'a,b' as tags</select>`, {
      typeAliases: [Post],
    });
    assert.equal(post.tags, 'a,b');
    assertIncludes(logs.join('\n'), 'Post.tags');
  });

  test('a dotted column and a JSON column make their classes', async () => {
    const row = await select(`1 as ${quote}book.id${quote}, '[{"at":"2024-01-15T00:00:00Z","more":1}]' as visits`);
    assert.deepEqual(row.book, instance(Book, { id: '1' }));
    assert.deepEqual(row.visits, [instance(Visit, { at: new Date('2024-01-15'), more: 1 })]);
  });

  test('JSON keeps its bytes, and a decimal that it cannot hold exactly is refused', async () => {
    class Part {
      @Field({ type: Buffer }) bytes?: Buffer;
      @Field({ type: Decimal }) price?: string;
      @Field({ type: Date }) day?: Date;
    }
    class Holder {
      @Field({ type: Part }) part?: Part;
    }
    const read = async (json) =>
      (
        await library.select(`<select id="s" resultType="Holder">select '${json}' as part</select>`, {
          typeAliases: [Holder],
        })
      )[0].part;
    const { bytes, price } = await read(JSON.stringify({ bytes: Buffer.from('hi'), price: 19.9 }));
    assert.deepEqual([String(bytes), price], ['hi', '19.9']);
    await assertFails(() => read('{"price":1234567890123.4567}'), 'VERNAL_RESULT_CONVERSION', 'Part.price');
    await assertFails(() => read('{"day":"2020-02-30"}'), 'VERNAL_RESULT_CONVERSION', 'Part.day');
  });

  test('a setter, a JSON handler and a collection give what they gave without the types', async () => {
    class Post {
      codes = [0];
      parts?: string[];
      @Field({ type: listOf(Book) }) books?: Book[];
      @Field({ type: listOf(String) }) set tags(text) {
        this.parts = text.split(',');
      }
    }
    const [post] = await library.select(
      `<resultMap id="post" type="Post" autoMapping="true">
        <result property="codes" column="codes" typeHandler="JsonTypeHandler"/>
        <collection property="books" ofType="com.example.Other" autoMapping="true" columnPrefix="b_"/>
      </resultMap>
      <select id="s" resultMap="post">select '["007"]' as codes, 'a,b' as tags, 2 as b_id, 'n' as b_note</select>`,
      { typeAliases: [Post] },
    );
    assert.deepEqual([post.codes, post.parts], [['007'], ['a', 'b']]);
    assert.deepEqual(post.books, [instance(Book, { id: '2', note: 'n' })]);
  });

  test('a Decimal that holds no number is not sent', () => {
    const configuration = configure('<select id="s">select #{price}</select>');
    const render = () =>
      library.inSession(configuration, (session) => session.selectOne('t.s', instance(Row, { price: '1,5' })));
    return assertFails(render, 'VERNAL_PARAMETER_UNREADABLE', '#{price}');
  });

  test('a JSON column that became a Set is written back whole', async () => {
    class Post {
      @Field({ type: listOf(String) }) tags = new Set<string>();
    }
    const configuration = configure(
      `<select id="s" resultType="Post">select '["a"]' as tags</select>
      <insert id="add">insert into note (body) values (#{tags,typeHandler=JsonTypeHandler})</insert>`,
      { typeAliases: [Post] },
    );
    await library.inSession(configuration, async (session) => {
      const post = await session.selectOne('t.s');
      assert.deepEqual(post.tags, new Set(['a']));
      await session.insert('t.add', post);
    });
    assert.deepEqual(await library.sql('select body from note'), [['["a"]']]);
  });

  test('an association and a collection make their classes where the XML names none that is known', async () => {
    const [row] = await library.select(
      `<resultMap id="m" type="Row">
        <id property="code" column="author_id"/>
        <association property="book" column="id" select="book"/>
        <collection property="books" ofType="com.acme.Tome"><id property="id" column="id"/></collection>
      </resultMap>
      <select id="book" resultType="com.acme.Tome">select id, title, kind from book where id = #{id}</select>
      <select id="s" resultMap="m">select id, author_id from book where id = 11</select>`,
      options,
    );
    assert.deepEqual(row.book, instance(Book, { id: '11', title: 'Oku', kind: 'verse' }));
    assert.deepEqual(row.books, [instance(Book, { id: '11' })]);
  });

  test('a class that shows no field still takes every column', async () => {
    class Open {
      @Field() declare id: string;
    }
    const rows = await library.select('<select id="s" resultType="Open">select 1 as id, 2 as other</select>', {
      typeAliases: [Open],
    });
    assert.deepEqual({ ...rows[0] }, { id: '1', other: 2 });
  });

  test('a constructor gets a stated type, and otherwise the column as it is', async () => {
    class Flag {
      @Field({ type: String }) id: string;
      isOn: boolean;
      constructor(id, isOn) {
        this.id = id;
        this.isOn = isOn === 1;
      }
    }
    const rows = await library.select('<select id="s" resultType="Flag">select 1 as a, 1 as b</select>', {
      typeAliases: [Flag],
    });
    assert.deepEqual({ ...rows[0] }, { id: '1', isOn: true });
  });

  test('generated and selected keys take the type of their field', async () => {
    const configuration = configure(`
      <insert id="generated" useGeneratedKeys="true" keyProperty="book.id">insert into note (body) values ('a')</insert>
      <insert id="selected">
        <selectKey keyProperty="code" resultType="long" order="BEFORE">select 42</selectKey>
        update note set body = body where body = 'none'
      </insert>`);
    const [row, plain] = [new Row(), { code: '' }];
    await library.inSession(configuration, async (session) => {
      await session.insert('t.generated', row);
      await session.insert('t.selected', row);
      await session.insert('t.selected', plain);
    });
    const [[id]] = await library.sql("select id from note where body = 'a'");
    assert.deepEqual([row.book, row.code, plain.code], [instance(Book, { id: String(id) }), '42', 42]);
  });

  if (database.dialect === 'sqlite') return;

  test('a Decimal field is exact in arithmetic', async () => {
    const configuration = configure(`
      <select id="own" resultType="string">select 9000000000.00000001 + #{price}</select>
      <select id="nested" resultType="string">select 9000000000.00000001 + #{row.price}</select>`);
    const row = instance(Row, { price: '0.00000001' });
    await library.inSession(configuration, async (session) => {
      assert.equal(await session.selectOne('t.own', row), '9000000000.00000002');
      assert.equal(await session.selectOne('t.nested', { row }), '9000000000.00000002');
    });
  });
});
