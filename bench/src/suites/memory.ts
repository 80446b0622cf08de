import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { prepareBooks } from '../books/prepare-books.js';
import type { Contender, Suite } from '../harness/suite.js';
import type { Probed } from '../memory/probe.js';

const PROBE = fileURLToPath(new URL('../memory/probe.js', import.meta.url));

function memorySuite(work: 'stream' | 'calls', database: string, needs?: string): Suite {
  const probing =
    (who: string, amount: number) =>
    async (url: string): Promise<Contender> => {
      const probe = async (count: number): Promise<Probed> =>
        JSON.parse((await promisify(execFile)(process.execPath, [PROBE, who, work, url, String(count)])).stdout);
      return { result: async () => (await probe(2000)).checksum, sample: async () => (await probe(amount)).memory };
    };
  const growth = (who: string, measure: string) => ({ measure, of: `${who}, 1,000,000`, against: `${who}, 100,000` });
  return {
    id: `memory-${work}-${database.toLowerCase()}`,
    title: `Memory for ${work === 'stream' ? 'streamed rows' : 'mapper calls'} on ${database}`,
    needs,
    prepare: () => prepareBooks(needs && process.env[needs]),
    contenders: {
      'Vernal, 100,000': probing('Vernal', 1e5),
      'Vernal, 1,000,000': probing('Vernal', 1e6),
      'Driver, 100,000': probing('Driver', 1e5),
      'Driver, 1,000,000': probing('Driver', 1e6),
    },
    targets: [
      { ...growth('Vernal', 'peak RSS, MB'), atMost: 1.2 },
      growth('Driver', 'peak RSS, MB'),
      growth('Vernal', 'live heap, MB'),
    ],
    warmUps: 0,
    rounds: work === 'stream' ? 3 : 1,
  };
}

export const suites: Suite[] = [
  memorySuite('stream', 'MariaDB', 'VERNAL_TEST_MYSQL_URL'),
  memorySuite('stream', 'PostgreSQL', 'VERNAL_TEST_POSTGRES_URL'),
  memorySuite('stream', 'SQLite'),
  // On a server, a million calls take too long to repeat.
  memorySuite('calls', 'SQLite'),
];
