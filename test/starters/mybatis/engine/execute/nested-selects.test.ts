import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { useLibrary } from '../../support.js';

onEachDatabase('nested selects', (test, database) => {
  const library = useLibrary(test, database);
  const xml = (mapping) => `<select id="s" resultMap="m">select id from author where id > 1 order by id</select>
    <resultMap id="m" type="map" autoMapping="false">${mapping}</resultMap>
    <select id="title" resultType="string">select title from book where author_id = #{id}</select>`;

  test('a row whose only value is a select that finds nothing is null, but an empty list is a value', async () => {
    const select = (element) => library.select(xml(`<${element} property="t" column="id" select="title"/>`));
    assert.deepEqual(await select('association'), [{ t: 'Oku' }, null]);
    assert.deepEqual(await select('collection'), [{ t: ['Oku'] }, { t: [] }]);
  });

  test('a failure names one place, the more exact', async () => {
    const failing = library.select(xml('<association property="t" column="{id=missing}" select="title"/>'));
    await assert.rejects(failing, { message: /^T\.xml:2: t\.s failed(?![^]*T\.xml)/ });
  });
});
