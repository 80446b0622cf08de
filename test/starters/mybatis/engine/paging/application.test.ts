import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertIncludes } from '../../../../support/failures.js';
import { createProject, runProject } from '../../../../support/projects.js';

const FILES = {
  'src/author-mapper.ts': `import { Mapper, PageRequest, paged } from '@vernal/starter-mybatis';
    class Author { id; fullName; books = []; }
    @Mapper() export class AuthorMapper {
      search(least: number, request: PageRequest) { return paged(Author); }
    }`,
  'src/main.ts': `import { SpringApplication } from '@vernal/core';
    import { SpringBootApplication } from '@vernal/autoconfigure';
    import { PageRequest } from '@vernal/starter-mybatis';
    import { AuthorMapper } from './author-mapper.js';
    @SpringBootApplication() class App {}
    const context = await new SpringApplication(App).run();
    const page = await context.getBean(AuthorMapper).search(2, PageRequest.of(0, 1, 'fullName,desc'));
    console.log(page.content[0].constructor.name, JSON.stringify(page));
    await context.close();`,
  'resources/schema.sql': `create table author (id int, full_name varchar(9)); create table book (id int, author_id int);
    insert into author values (1, 'Colette'), (2, 'Austen'), (3, 'Basho'); insert into book values (7, 3), (8, 2), (9, 3);`,
  'resources/mappers/AuthorMapper.xml': `<mapper namespace="AuthorMapper">
    <resultMap id="author" type="Author"><id property="id" column="id"/><result property="fullName" column="full_name"/>
      <collection property="books" ofType="map"><id property="id" column="book_id"/></collection></resultMap>
    <select id="search" resultMap="author">select a.*, b.id as book_id from author a join book b on b.author_id = a.id
      where a.id >= #{least} order by b.id</select></mapper>`,
};

onEachDatabase('paging in an application', (test, database) => {
  test('a mapper method gives a typed page of parents', async () => {
    const settings = `spring.datasource.url=${database.url}\nspring.sql.init.mode=always\n`;
    const dependencies = ['@vernal/starter-jdbc', '@vernal/starter-mybatis'];
    const project = await createProject({ ...FILES, 'resources/application.properties': settings }, { dependencies });
    const { code, output } = await runProject(project);
    assert.equal(code, 0, output);
    assertIncludes(
      output,
      'Author {"content":[{"id":3,"fullName":"Basho","books":[{"id":7},{"id":9}]}],"totalElements":2,',
    );
  });
});
