import assert from 'node:assert/strict';
import 'reflect-metadata';
import { createDataSource } from '@vernal/starter-jdbc';
import {
  affected,
  Default,
  Insert,
  many,
  Mapper,
  MybatisConfiguration,
  one,
  Options,
  Param,
  Select,
  SqlSessionFactory,
} from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { assertFails } from '../../../../support/failures.js';

let dataSource;
const sessions = [];
test.after.each(() => Promise.all(sessions.splice(0).map((session) => session.close())));
test.before(async () => (dataSource = await createDataSource({ url: 'jdbc:sqlite::memory:' })));
test.after(() => dataSource.close());

function sessionWith(...files) {
  const configuration = new MybatisConfiguration();
  for (const xml of files) configuration.addMapperXml(xml, 'UserMapper.xml');
  sessions.push(new SqlSessionFactory(configuration, dataSource).openSession());
  return sessions.at(-1);
}

test('every problem of a mapper is reported at once', async () => {
  @Mapper()
  class UserMapper {
    insert(user) {
      return affected();
    }
    search(name, status) {
      return many();
    }
    remove(id) {
      return one();
    }
    @Select('select #{a + 1}') broken(a) {
      return one();
    }
  }
  const session = sessionWith(`<mapper namespace="com.example.UserMapper">
    <insert id="insrt">insert</insert>
    <select id="search">select #{nmae}
      <if test="statsu != null"><bind name="like" value="name"/>#{like}</if>
      <foreach collection="param2" item="it">#{it} #{_databaseId}</foreach></select>
    <delete id="remove">delete</delete>
  </mapper>`);
  const { problems } = await assertFails(
    () => session.getMapper(UserMapper),
    'VERNAL_BROKEN_MAPPERS',
    /UserMapper\.insert \(.*binding\.test\.ts\) has no statement.*Did you mean 'insrt'/,
    /UserMapper\.xml:3: #\{nmae\} is no parameter of UserMapper\.search\(name, status\)\. Did you mean 'name'/,
    /UserMapper\.xml:4: 'statsu'.*Did you mean 'status'/,
    /UserMapper\.remove .*returns one\(\).*UserMapper\.xml:6.*a delete/,
    /UserMapper\.broken \(.*binding\.test\.ts\): #\{a \+ 1\}/,
  );
  assert.equal(problems.length, 5);
});

test('a body that does more than declare its result is refused', async () => {
  @Mapper()
  class OddMapper {
    @Select('select 1') silent() {}
    @Select('select 1') chained() {
      return many().then((rows) => rows[0]);
    }
    @Select('select 1') async awaiting() {
      return (await many()).length;
    }
    @Select('select #{limit}') paged(limit = 10) {
      return many();
    }
    @Select('select 1') @Default() both() {
      return many();
    }
  }
  await assertFails(
    () => sessionWith().getMapper(OddMapper),
    'VERNAL_BROKEN_MAPPERS',
    /silent .*declares no result/,
    /chained .*failed when its body was run/,
    /awaiting .*does more than declare/,
    /paged .*'limit' a default value/,
    /both .*both SQL and @Default/,
  );
});

test('a body runs once, however many mappers and calls there are', async () => {
  let runs = 0;
  @Mapper()
  class CountedMapper {
    @Select('select 7') seven() {
      runs++;
      return one(Number);
    }
  }
  const session = sessionWith();
  assert.deepEqual(
    [await session.getMapper(CountedMapper).seven(), await session.getMapper(CountedMapper).seven()],
    [7, 7],
  );
  assert.equal(runs, 1);
});

test('a namespace must be clear, and a failed binding can be tried again', async () => {
  @Mapper()
  class UserMapper {
    @Select('select 1') first() {
      return one(Number);
    }
    second() {
      return one(Number);
    }
  }
  const xml = (namespace) => `<mapper namespace="${namespace}"><select id="second">select 2</select></mapper>`;
  await assertFails(
    () => sessionWith(xml('a.UserMapper'), xml('b.UserMapper')).getMapper(UserMapper),
    'VERNAL_AMBIGUOUS_NAMESPACE',
    'a.UserMapper or b.UserMapper',
  );
  const session = sessionWith(xml('a.SysUserMapper'));
  await assertFails(
    () => session.getMapper(UserMapper),
    'VERNAL_NO_SUCH_STATEMENT',
    "no mapper file has the namespace 'UserMapper'",
  );
  session.configuration.addMapperXml(xml('a.UserMapper'));
  assert.equal(await session.getMapper(UserMapper).second(), 2);
});

test('XML replaces an inherited annotation, and clashes with an own one', async () => {
  @Mapper('base')
  class BaseMapper {
    @Select('select 1') value() {
      return one(Number);
    }
  }
  @Mapper('child')
  class ChildMapper extends BaseMapper {}
  const session = sessionWith(
    ...['base', 'child'].map((name) => `<mapper namespace="${name}"><select id="value">select 2</select></mapper>`),
  );
  assert.equal(await session.getMapper(ChildMapper).value(), 2);
  await assertFails(
    () => session.getMapper(BaseMapper),
    'VERNAL_DUPLICATE_MAPPER_ID',
    'BaseMapper.value',
    'UserMapper.xml:1',
  );
});

test('names are checked for a lone @Param, a lone list and a key among several parameters', async () => {
  @Mapper()
  class NamedMapper {
    @Select('select #{name}') find(@Param('user') user) {
      return one();
    }
    @Select('select #{idz[0]}') first(ids: number[]) {
      return one();
    }
    @Insert('insert #{a}') @Options({ useGeneratedKeys: true, keyProperty: 'id' }) add(a, b) {
      return affected();
    }
  }
  await assertFails(
    () => sessionWith().getMapper(NamedMapper),
    'VERNAL_BROKEN_MAPPERS',
    'user.name',
    "Did you mean 'ids'",
    "keyProperty 'id'",
  );
});

test('a misused decorator says so', async () => {
  const code = 'VERNAL_INVALID_MAPPER_DECORATOR';
  await assertFails(
    () => {
      class M {
        @Options({ keyProprety: 'id' }) add() {}
      }
      return M;
    },
    code,
    'M.add',
    "'keyProperty'",
  );
  await assertFails(
    () => {
      class M {
        @Select('select 1') static find() {}
      }
      return M;
    },
    code,
    'not an instance method',
  );
  await assertFails(() => Mapper(class {}), code, '@Mapper()');
});

test.run();
