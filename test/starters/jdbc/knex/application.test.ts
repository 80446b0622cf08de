import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertIncludes } from '../../../support/failures.js';
import { createProject, runProject } from '../../../support/projects.js';

test('an application migrates from its compiled folder, and its queries join @Transactional', async () => {
  const files = {
    'resources/application.properties': 'spring.knex.migrations.locations=dist/migrations',
    'src/migrations/1_book.ts': `export const up = (knex) => knex.schema.createTable('book', (table) => table.string('title'));`,
    'dist/migrations/2_fill.cjs': `exports.up = (knex) => knex('book').insert({ title: 'a' });`,
    'src/books.ts': `
      import { Service } from '@vernal/core';
      import { Knex, Transactional } from '@vernal/starter-jdbc';
      @Service()
      export class Books {
        constructor(private readonly knex: Knex) {}
        @Transactional()
        async add() {
          await this.knex('book').insert({ title: 'b' });
          await this.knex.transaction(async (trx) => {
            await trx('book').insert({ title: 'undone' });
            await trx.rollback();
          });
        }
        @Transactional()
        async fail() {
          await this.knex.transaction((trx) => trx('book').insert({ title: 'undone' }));
          throw new Error('undo');
        }
      }`,
    'src/main.ts': `
      import { SpringApplication } from '@vernal/core';
      import { SpringBootApplication } from '@vernal/autoconfigure';
      import { Knex } from '@vernal/starter-jdbc';
      import { Books } from './books.js';
      @SpringBootApplication()
      class App {}
      const context = await SpringApplication.run(App);
      await context.getBean(Books).add();
      await context.getBean(Books).fail().catch(() => {});
      console.log('titles=' + (await context.getBean(Knex)('book').pluck('title')) + ';');
      await context.close();`,
  };
  const { code, output } = await runProject(await createProject(files, { dependencies: ['@vernal/starter-jdbc'] }));
  assert.equal(code, 0, output);
  assertIncludes(output, 'titles=a,b;');
});

test.run();
