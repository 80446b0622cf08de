import assert from 'node:assert/strict';
import { test } from 'uvu';
import { createProject, runProject } from '../../../../support/projects.js';

test('an injected mapper pages a statement that is written in another language', async () => {
  const project = await createProject(
    {
      'src/main.ts': `import { SpringApplication } from '@vernal/core';
        import { SpringBootApplication } from '@vernal/autoconfigure';
        import { Lang, Mapper, paged, PageRequest, Select } from '@vernal/starter-mybatis';
        class ColonDriver { createSqlSource(script) { return script.replace(/:(\\w+)/g, '#{$1}'); } }
        @Mapper() class BookMapper {
          @Select('select id from book where id > :id order by id') @Lang(ColonDriver)
          after(id, page) { return paged(Number); }
        }
        @SpringBootApplication() class App {}
        const context = await new SpringApplication(App).run();
        const page = await context.getBean(BookMapper).after(1, PageRequest.of(1, 2));
        console.log('page', page.content.join(), 'of', page.totalElements);
        await context.close();`,
      'resources/schema.sql': 'create table book (id int); insert into book values (1), (2), (3), (4);',
    },
    { dependencies: ['@vernal/starter-jdbc', '@vernal/starter-mybatis'] },
  );
  assert.match((await runProject(project)).output, /page 4 of 3/);
});

test.run();
