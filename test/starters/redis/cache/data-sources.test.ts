import assert from 'node:assert/strict';
import { assertIncludes } from '../../../support/failures.js';
import { createProject, runProject } from '../../../support/projects.js';
import { onRedis, REDIS_URL } from '../support.js';

const MAIN = `
import { SpringBootApplication } from '@vernal/autoconfigure';
import { SpringApplication } from '@vernal/core';
@SpringBootApplication() class App {}
const context = await new SpringApplication(App).run();
const values = [];
for (const name of ['sqlSessionTemplate', 'reportsSqlSessionTemplate', 'sqlSessionTemplate'])
  values.push(await context.getBean(name).selectOne('n.random'));
console.log('apart', values[0] !== values[1], 'cached', values[0] === values[2]);
await context.close();`;

onRedis('several data sources', (test, redis) => {
  test('keep one namespace apart, and leave Redis alone when the cache is turned off', async () => {
    const files = {
      'src/main.ts': MAIN,
      'resources/mapper/n.xml':
        '<mapper namespace="n"><cache/><select id="random" resultType="string">select hex(randomblob(8))</select></mapper>',
      'resources/application.properties': `
        spring.datasource.url=jdbc:sqlite::memory:
        spring.datasources.reports.url=jdbc:sqlite::memory:
        spring.data.redis.url=${REDIS_URL}
        vernal.redis.cache.key-prefix=${redis.prefix}
        mybatis.mapper-locations=classpath:mapper/n.xml
        mybatis.datasources.reports.mapper-locations=classpath:mapper/n.xml`,
    };
    const dependencies = ['@vernal/starter-jdbc', '@vernal/starter-mybatis', '@vernal/starter-redis', 'better-sqlite3'];
    const project = await createProject(files, { dependencies });
    const local = await runProject(project, { args: ['--vernal.redis.cache.enabled=false'] });
    assertIncludes(local.output, 'apart true cached true');
    assert.deepEqual(await redis.keys(), []);
    assertIncludes((await runProject(project)).output, 'apart true cached true');
    assert.equal((await redis.keys('*:entries')).length, 2);
  });
});
