import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Contender } from '../harness/suite.js';
import type { Load } from './generator.js';

const WARM_UP_SECONDS = 2;
const SAMPLE_SECONDS = 0.2;

/** Measures the server of this process at `url`/{id}. If it is not nearly always busy, something else held it back. */
export function underLoad(url: string): Contender {
  const generator = fork(new URL('generator.js', import.meta.url), { execArgv: [] });
  generator.on('exit', () => process.exit(1));
  const read = async (id: number): Promise<unknown> => {
    const response = await fetch(`${url}/${id}`);
    return [response.status, response.headers.get('content-type'), await response.text()];
  };
  let seconds = WARM_UP_SECONDS;
  return {
    result: () => Promise.all([1, 380, 1000].map(read)),
    async sample() {
      const [cpu, loop] = [process.cpuUsage(), performance.eventLoopUtilization()];
      generator.send({ url, seconds });
      seconds = SAMPLE_SECONDS;
      const [{ responses, millis }] = (await once(generator, 'message')) as [Load];
      const { user, system } = process.cpuUsage(cpu);
      return {
        'requests/s': (responses * 1000) / millis,
        'CPU µs/request': (user + system) / responses,
        'server busy': performance.eventLoopUtilization(loop).active / millis,
      };
    },
  };
}
