import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Contender, Suite } from '../harness/suite.js';
import { syncCallsPerSecond } from '../harness/throughput.js';
import { type Filter, FILTERS } from '../render/filters.js';
import { renderByHand } from '../render/render-by-hand.js';

type Rendered = string | { readonly sql: string; readonly values: readonly unknown[] };

const FILE = fileURLToPath(new URL('../../src/render/user-mapper.xml', import.meta.url));

/** mybatis-mapper writes values into the text, all in quotes, so the others' are written in too before they are compared. */
function inlined(rendered: Rendered): string {
  const { sql, values } = typeof rendered === 'string' ? { sql: rendered, values: [] } : rendered;
  const literals = values.map((value) => `'${value}'`);
  return sql
    .replace(/\?/g, () => literals.shift() ?? '?')
    .replace(/\bWHERE\b/, 'where')
    .replace(/\s+/g, ' ')
    .replace(/ ?([(),]) ?/g, '$1')
    .trim();
}

const rendering = (render: (filter: Filter) => Rendered): Contender => ({
  result: () => FILTERS.map((filter) => inlined(render(filter))),
  async sample() {
    const rate = syncCallsPerSecond((index) => render(FILTERS[index % FILTERS.length] as Filter), 100);
    return { 'renders/s': rate, 'µs/render': 1e6 / rate };
  },
});

export const suites: Suite[] = [
  {
    id: 'render',
    title: 'Rendering a select with six <if> and a <foreach>',
    contenders: {
      async Vernal() {
        const { MybatisConfiguration } = await import('@vernal/starter-mybatis');
        const configuration = new MybatisConfiguration();
        configuration.addMapperXml(readFileSync(FILE, 'utf8'), FILE);
        return rendering((filter) => configuration.getMappedStatement('bench.UserMapper.search').getBoundSql(filter));
      },
      async 'mybatis-mapper'() {
        const { default: mapper } = await import('mybatis-mapper');
        mapper.createMapper([FILE]);
        return rendering((filter) => mapper.getStatement('bench.UserMapper', 'search', filter as never));
      },
      'By hand': async () => rendering(renderByHand),
    },
    targets: [
      { measure: 'renders/s', against: 'mybatis-mapper', atLeast: 20 },
      { measure: 'renders/s', against: 'By hand' },
    ],
  },
];
