import assert from 'node:assert/strict';
import { affected, Insert, MappedJdbcTypes, MappedTypes, TypeHandler } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';

enum Size {
  Small = 10,
  Large = 20,
}
enum Colour {
  Red = 'r',
  Green = 'g',
}

class Money {
  constructor(readonly cents = 0) {}
}

class Refund extends Money {}

@MappedTypes(Money)
@MappedJdbcTypes('VARCHAR')
class MoneyTypeHandler extends TypeHandler {
  toDatabase = ({ cents }) => `${cents}c`;
  fromDatabase = (text) => new Money(parseInt(text));
}

const IBATIS = 'org.apache.ibatis.type.';

onEachDatabase('type handlers', (test, database) => {
  const library = useLibrary(test, database);

  /** What the column holds, and what is read back, with the same attributes on both sides. */
  async function roundTrip(value, attributes, options = {}, register = () => {}) {
    const entries = Object.entries(attributes);
    const configuration = configure(
      `<insert id="add">insert into note (body) values (#{value${entries.map(([name, text]) => `,${name}=${text}`).join('')}})</insert>
      <resultMap id="m" type="map"><result property="value" column="body" ${entries.map(([name, text]) => `${name}="${text}"`).join(' ')}/></resultMap>
      <select id="raw" resultType="string">select body from note</select>
      <select id="s" resultMap="m">select body from note</select>`,
      { typeAliases: { Size, Colour, Money }, ...options },
    );
    register(configuration);
    configuration.validate();
    await library.sql('delete from note');
    return library.inSession(configuration, async (session) => {
      await session.insert('t.add', { value });
      const stored = await session.selectOne('t.raw');
      // SQLite writes a number into a text column as a real.
      return [stored.replace(/\.0$/, ''), (await session.selectOne('t.s')).value];
    });
  }

  test('enums are stored by name or by position', async () => {
    const typeHandler = `${IBATIS}EnumOrdinalTypeHandler`;
    assert.deepEqual(await roundTrip(Size.Large, { javaType: 'com.x.Size' }), ['Large', 20]);
    assert.deepEqual(await roundTrip(Colour.Green, { javaType: 'Colour', typeHandler: `${IBATIS}EnumTypeHandler` }), [
      'Green',
      'g',
    ]);
    assert.deepEqual(await roundTrip(Size.Small, { javaType: 'Size', typeHandler }), ['0', 10]);
    assert.deepEqual(await roundTrip(Colour.Green, { javaType: 'Colour' }, { defaultEnumTypeHandler: typeHandler }), [
      '1',
      'g',
    ]);
    assert.deepEqual(await roundTrip(1, { typeHandler }), ['1', 1]);
  });

  test('a value that is no member is refused', async () => {
    await assertFails(() => roundTrip('blue', { javaType: 'Colour' }), 'VERNAL_NO_SUCH_ENUM_MEMBER', 'Red, Green');
    const body = `<select id="s" resultType="Size">select 'Huge' as size</select>`;
    await assertFails(() => library.select(body, { typeAliases: { Size } }), 'VERNAL_RESULT_CONVERSION', "'size'");
  });

  test('JSON comes back plain, or as the class that is named', async () => {
    const typeHandler = 'com.baomidou.mybatisplus.extension.handlers.JacksonTypeHandler';
    assert.deepEqual(await roundTrip([1, { a: 2 }], { typeHandler }), ['[1,{"a":2}]', [1, { a: 2 }]]);
    assert.deepEqual(await roundTrip(new Money(5), { typeHandler, javaType: 'Money' }), ['{"cents":5}', new Money(5)]);
  });

  test("a handler's decorators apply it to a class and its subclasses", async () => {
    const register = (configuration) => configuration.registerTypeHandler(new MoneyTypeHandler());
    assert.deepEqual(await roundTrip(new Refund(5), { javaType: 'Money' }, {}, register), ['5c', new Money(5)]);
    assert.deepEqual(await roundTrip(new Money(6), { typeHandler: 'com.x.MoneyTypeHandler' }, {}, register), [
      '6c',
      new Money(6),
    ]);
    assert.deepEqual(await roundTrip('plain', { jdbcType: 'VARCHAR' }, {}, register), ['plain', 'plain']);
    await assertFails(() => MappedJdbcTypes('VARCAHR'), 'VERNAL_INVALID_MAPPER_DECORATOR', "'VARCHAR'?");
  });

  test('a handler can be for a JDBC type alone', async () => {
    const list = { toDatabase: (items) => items.join('|'), fromDatabase: (text) => text.split('|') };
    const register = (configuration) => configuration.registerTypeHandler(list, { jdbcType: 'OTHER' });
    assert.deepEqual(await roundTrip(['a', 'b'], { jdbcType: 'OTHER' }, {}, register), ['a|b', ['a', 'b']]);
  });

  test('a lone parameter with a handler answers to any name', async () => {
    class Notes {
      @Insert('insert into note (body) values (#{amount})')
      add(money) {
        return affected();
      }
    }
    const configuration = configure('');
    configuration.registerTypeHandler(new MoneyTypeHandler());
    await library.inSession(configuration, (session) => session.getMapper(Notes).add(new Money(7)));
    assert.deepEqual(await library.sql('select body from note'), [['7c']]);
  });

  test("MyBatis's handlers are known by name, and another package's are not", async () => {
    const stems = `Array BigDecimal BigInteger Blob BlobByteObjectArray BlobInputStream Boolean Byte ByteArray
      ByteObjectArray Character Clob ClobReader Date DateOnly Double Enum EnumOrdinal Float Instant Integer JapaneseDate
      LocalDate LocalDateTime LocalTime Long Month NClob NString Object OffsetDateTime OffsetTime Short SqlDate SqlTime
      SqlTimestamp Sqlxml String TimeOnly Unknown Year YearMonth ZonedDateTime`.split(/\s+/);
    const results = stems.map(
      (stem) => `<result property="${stem}" column="c" typeHandler="${IBATIS}${stem}TypeHandler"/>`,
    );
    assert.deepEqual(configure(`<resultMap id="m" type="map">${results.join('')}</resultMap>`).findProblems(), []);
    assert.deepEqual(await roundTrip('12', { typeHandler: `${IBATIS}LongTypeHandler` }), ['12', 12]);
    await assertFails(
      () => roundTrip('1', { typeHandler: 'com.x.DateTypeHandler' }),
      'VERNAL_BROKEN_MAPPERS',
      "no type handler is registered as 'com.x.Date",
    );
  });

  test('an object factory makes the instances', async () => {
    class Pair {
      constructor(
        readonly a,
        readonly b,
      ) {}
    }
    const objectFactory = { create: (type, args) => Object.assign(new type(...args), { made: args }) };
    const [pair] = await library.select('<select id="s" resultType="Pair">select 2 as b, 1 as a</select>', {
      typeAliases: [Pair],
      objectFactory,
    });
    assert.deepEqual(pair, Object.assign(new Pair(1, 2), { made: [1, 2] }));
  });
});
