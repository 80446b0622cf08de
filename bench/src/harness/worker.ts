// The process of one contender. It does nothing until the parent asks.
import { loadSuites } from './load-suites.js';

const [id, name = '', setting = ''] = process.argv.slice(2);
const create = (await loadSuites()).find((suite) => suite.id === id)?.contenders[name];
if (!create) throw new Error(`${id} has no contender ${name}.`);
const contender = await create(setting);

process.on('message', async (request: 'result' | 'sample' | 'close') => {
  const answer = await contender[request]?.();
  if (request === 'close') process.exit();
  process.send?.(JSON.stringify(answer ?? null));
});
process.on('disconnect', () => process.exit());
process.send?.('null');
