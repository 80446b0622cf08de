import assert from 'node:assert/strict';
import os from 'node:os';
import path from 'node:path';
import { onEachDatabase } from '../support/databases.js';
import { assertIncludes } from '../support/failures.js';
import { CHECKOUT, runProject } from '../support/projects.js';

onEachDatabase('the demo', (test, database) => {
  test('searches, orders and rolls back, with only the URL changed, twice over', async () => {
    const env = database.dialect === 'sqlite' ? {} : { SPRING_DATASOURCE_URL: database.url };
    for (let run = 0; run < 2; run++) {
      const { code, output } = await runProject(path.join(CHECKOUT, 'demo-app'), { cwd: os.tmpdir(), env });
      assertIncludes(
        output,
        /up to \$10\n {2}Frankenstein.*\n {2}Pride and Prejudice.* 5 in stock\n {2}The Time Machine.*\n\n/,
        /Order 1 placed\n.*\n {2}Pride and Prejudice.* 3 in stock/,
        /Order rolled back: 99 copies of Persuasion.*\n.*\n {2}Pride and Prejudice.* 3 in stock/,
        'Orders stored: 1',
      );
      assert.equal(code, 0);
    }
  });
});
