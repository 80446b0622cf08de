import assert from 'node:assert/strict';
import { createDataSource } from '@vernal/starter-jdbc';
import { Mapper, MybatisConfiguration, one, SqlSessionFactory } from '@vernal/starter-mybatis';
import { test } from 'uvu';

test('methods with other parameters may share a fragment that asks _parameter.containsKey()', async () => {
  @Mapper()
  class SumMapper {
    two(a, b) {
      return one();
    }
    three(a, b, c) {
      return one();
    }
  }
  const configuration = new MybatisConfiguration();
  configuration.addMapperXml(
    `<mapper namespace="SumMapper">
      <sql id="sum">select #{a} + #{b} <if test="_parameter.containsKey('c') and c != null">+ #{c}</if></sql>
      <select id="two" resultType="int"><include refid="sum"/></select>
      <select id="three" resultType="int"><include refid="sum"/></select>
    </mapper>`,
    'SumMapper.xml',
  );
  const dataSource = await createDataSource({ url: 'jdbc:sqlite::memory:' });
  const session = new SqlSessionFactory(configuration, dataSource).openSession();
  try {
    const sums = session.getMapper(SumMapper);
    assert.deepEqual([await sums.two(1, 2), await sums.three(1, 2, 4)], [3, 7]);
  } finally {
    await session.close();
    await dataSource.close();
  }
});

test.run();
