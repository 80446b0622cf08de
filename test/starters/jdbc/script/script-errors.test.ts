import assert from 'node:assert/strict';
import { getLogger, configureLogging } from '@vernal/core/support';
import { onEachDatabase } from '../../../support/databases.js';
import { assertIncludes } from '../../../support/failures.js';
import { DATA, inEmptyDatabase, runApplication, V1 } from './application.js';

const MISTAKES = [
  "insert into nowhere values ('hunter2');",
  "insert into item valuez ('a', 'hunter2');",
  "insert into item values ('a' 1 'hunter2');",
  "insert into item values (1 'hunter2');",
];

onEachDatabase("a failing script's error", (test, database) => {
  for (const file of [DATA, V1]) {
    test(`in ${file} has the line and no literal`, () =>
      inEmptyDatabase(database, async (url) => {
        for (const sql of MISTAKES) {
          const lines = [];
          configureLogging({ format: 'json', write: (line) => lines.push(line) });
          const err = await runApplication(url, { [file]: `\n${sql}` }).then(assert.fail, (error) => error);
          getLogger('test').error('It failed', { err });
          assertIncludes(lines.join(), '.sql:2 failed', 'insert into');
          assert.doesNotMatch(lines.join(), /hunter2/);
        }
      }));
  }
});
