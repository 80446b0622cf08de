import assert from 'node:assert/strict';
import { onEachDatabase } from '../../support/databases.js';
import { CHECKOUT, startNode } from '../../support/projects.js';

onEachDatabase('the process', (test, database) => {
  test('an idle pool does not keep the process alive', async () => {
    const script = `import { createDataSource } from '@vernal/starter-jdbc';
      const dataSource = await createDataSource({ url: process.argv[1] });
      console.log((await dataSource.executeAutoCommit('select 42')).rows[0][0]);`;
    const { code, output } = await startNode(['--input-type=module', '-e', script, database.url], { cwd: CHECKOUT })
      .exited;
    assert.deepEqual([code, output], [0, '42\n']);
  });
});
