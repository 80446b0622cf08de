import assert from 'node:assert/strict';
import { Mapper, many, one, Select, SelectProvider, SqlSessionFactoryBuilder } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { tempFolder } from '../../../../support/folders.js';
import { configure, useLibrary } from '../../support.js';

@Mapper('idioms')
class Idioms {
  @Select(`<script>select id from book where 1 = 1 <when test="least != null">and id >= #{least}</when>
    <otherwise>order by id</otherwise> <choose><if test="least == null">desc</if><otherwise>asc</otherwise></choose></script>`)
  from(least) {
    return many(Number);
  }

  @Select('select id from book where id > #{arg0} and id < #{1}')
  between(low, high) {
    return one(Number);
  }

  @Select('select 1', { affectData: true })
  writes() {
    return one(Number);
  }

  @SelectProvider(() => 'select id from book where id > #{0} and id < #{arg1}', { affectData: true })
  provided(low, high) {
    return one(Number);
  }
}

@Mapper('supplied')
class Supplied {
  @Select('select title from book where author_id = #{tenant} and id > #{low} and id < #{high}')
  titles(low, high) {
    return many(String);
  }
}

@Mapper('misspelt')
class Misspelt {
  @Select('select #{lowest}, #{hihgest}')
  both(lowest, highest) {
    return many();
  }
}

onEachDatabase('what MyBatis accepts', (test, database) => {
  const library = useLibrary(test, database);

  test('loose branches in a script, positional names and affectData', async () => {
    const configuration = configure('');
    await library.inSession(configuration, async (session) => {
      const mapper = session.getMapper(Idioms);
      assert.deepEqual(await mapper.from(11), [11, 12]);
      assert.deepEqual(await mapper.from(null), [12, 11, 10]);
      assert.deepEqual([await mapper.between(10, 12), await mapper.provided(10, 12)], [11, 11]);
    });
    const flushes = (name) => configuration.getMappedStatement(`idioms.${name}`).definition.flushCache === true;
    assert.deepEqual(['writes', 'provided', 'between'].map(flushes), [true, true, false]);
  });

  test('a plugin may supply a name, but a slip is still refused', async () => {
    const query = ({ parameter, proceed }) =>
      proceed({ parameter: { low: parameter.get('low'), high: parameter.get('high'), tenant: 2 } });
    await library.inSession(configure('', { plugins: [{ query }] }), async (session) => {
      assert.deepEqual(await session.getMapper(Supplied).titles(0, 99), ['Oku']);
      await assertFails(() => session.getMapper(Misspelt), 'VERNAL_NO_SUCH_PARAMETER', 'hihgest');
    });
    await library.inSession(configure(''), (session) =>
      assertFails(() => session.getMapper(Supplied), 'VERNAL_NO_SUCH_PARAMETER', 'tenant'),
    );
  });
});

test('an array may be made by its size, within a limit', async () => {
  const configuration = configure(`<select id="s" resultType="int">
    <foreach collection="new int[size]" item="it">#{it}</foreach>
    <foreach collection="tags.toArray(new String[tags.size()])" item="it">#{it}</foreach></select>`);
  const values = (size) => [...configuration.getMappedStatement('t.s').getBoundSql({ size, tags: ['a'] }).values];
  assert.deepEqual(values(2), [0, 0, 'a']);
  for (const size of [-1, 2e9]) await assertFails(() => values(size), 'VERNAL_EXPRESSION_FAILED', 'whole number');
});

test('a config file may have an empty property, a built-in handler, and a file that needs its class', async () => {
  const folder = tempFolder({
    'c.xml': `<configuration>
      <typeHandlers><typeHandler javaType="shop.Size" handler="org.apache.ibatis.type.EnumOrdinalTypeHandler"/></typeHandlers>
      <environments default="m"><environment id="m">
        <transactionManager type="JDBC"><property name="" value=""/></transactionManager>
        <dataSource type="POOLED"><property name="url" value="jdbc:sqlite::memory:"/></dataSource>
      </environment></environments>
      <mappers><mapper resource="m.xml"/></mappers></configuration>`,
    'm.xml': `<mapper namespace="idioms">
      <resultMap id="row" type="map">
        <result property="size" column="n" javaType="Size"/><association property="one" column="n" select="writes"/>
      </resultMap>
      <select id="s" resultMap="row">select 1 as n</select></mapper>`,
  });
  const configuration = { typeAliases: { Size: { SMALL: 'S', LARGE: 'L' } } };
  const options = { classpath: [folder], classes: { 'shop.Idioms': Idioms }, configuration };
  const factory = await new SqlSessionFactoryBuilder().build('c.xml', options);
  const session = factory.openSession();
  try {
    assert.deepEqual({ ...(await session.selectOne('idioms.s')) }, { size: 'L', one: 1 });
  } finally {
    await session.close();
    await factory.dataSource.close();
  }
});

test.run();
