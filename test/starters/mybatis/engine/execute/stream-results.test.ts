import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { configure, useLibrary } from '../../support.js';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { SqlSessionTemplate } from '@vernal/starter-mybatis';

const DIGITS = `(${Array.from({ length: 10 }, (_, digit) => `select ${digit} as d`).join(' union all ')})`;
const MILLION = `<mapper namespace="t"><select id="s">select a.d, '${'x'.repeat(60)}' as filler
  from ${[...'abcefg'].map((alias) => `${DIGITS} ${alias}`).join(', ')}</select></mapper>`;

onEachDatabase('cursors', (test, database) => {
  const library = useLibrary(test, database);
  const inSmallHeap = async (script) => {
    const source = `import { createDataSource } from '${import.meta.resolve('@vernal/starter-jdbc')}';
      import { MybatisConfiguration, SqlSessionFactory, SqlSessionTemplate } from '${import.meta.resolve('@vernal/starter-mybatis')}';
      const dataSource = await createDataSource({ url: process.argv[1] });
      const configuration = new MybatisConfiguration();
      configuration.addMapperXml(process.argv[2], 'T.xml');
      const template = new SqlSessionTemplate(new SqlSessionFactory(configuration, dataSource));
      ${script}
      await dataSource.close();`;
    const flags = ['--max-old-space-size=48', '--expose-gc', '--input-type=module', '-e', source];
    return (await promisify(execFile)(process.execPath, [...flags, database.url, MILLION])).stdout.trim();
  };

  test('one that is broken off, thrown out of or never started holds no connection', async () => {
    const template = new SqlSessionTemplate(
      library.factory(configure('<select id="s" fetchSize="1">select id from book</select>')),
    );
    template.selectCursor('t.s');
    for await (const row of template.selectCursor('t.s')) if (row) break;
    await library.assertAllReleased();
    await assert.rejects(async () => {
      for await (const row of template.selectCursor('t.s')) throw new RangeError(String(row));
    }, RangeError);
    await library.assertAllReleased();
  });

  test('one that is dropped halfway gives its connection back when it is collected', async () => {
    // SQLite lends its connection to others between batches, but refuses a vacuum while a query is open.
    const script = `const held = async () => dataSource.dialect.name === 'sqlite'
        ? dataSource.executeAutoCommit('vacuum').then(() => false, () => true)
        : dataSource.poolStats().active > 0;
      await template.selectCursor('t.s').next();
      const atFirst = await held();
      for (let tries = 0; tries < 200 && (await held()); tries++) {
        await new Promise((resolve) => setTimeout(resolve, 25));
        gc();
      }
      console.log(atFirst, await held());`;
    assert.equal(await inSmallHeap(script), 'true false');
  });

  test('a million rows pass through a heap that could not hold them', async () => {
    const script = `let count = 0, sum = 0;
      for await (const { d } of template.selectCursor('t.s')) count++, (sum += d);
      console.log(count, sum);`;
    assert.equal(await inSmallHeap(script), '1000000 4500000');
  });
});
