import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Contender } from '../harness/suite.js';
import { type Framework, generateApplication, type Shape } from './generate-application.js';

interface Run {
  readonly sum: number;
  readonly startedAt: number;
  readonly readyAt: number;
  readonly kilobytes: number;
}

async function run(main: string): Promise<Run & { spawnedAt: number }> {
  const spawnedAt = performance.timeOrigin + performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, [main]);
  return { ...(JSON.parse(stdout.trim().split('\n').at(-1) ?? '') as Run), spawnedAt };
}

/** Each sample is a new process, timed from its spawning until its beans are ready. */
export async function processContender(framework: Framework, shape: Shape): Promise<Contender> {
  const main = await generateApplication(framework, shape);
  return {
    result: async () => (await run(main)).sum,
    async sample() {
      const { readyAt, spawnedAt, kilobytes } = await run(main);
      return { ms: readyAt - spawnedAt, 'peak MB': kilobytes / 1024 };
    },
  };
}

/** Each sample is the first start of a container in a new process, at both sizes. */
export async function containerContender(framework: Framework): Promise<Contender> {
  const small = await generateApplication(framework, { beans: 1000, files: 10, isAlone: true });
  const large = await generateApplication(framework, { beans: 10_000, files: 10, isAlone: true });
  const millis = ({ startedAt, readyAt }: Run) => readyAt - startedAt;
  return {
    result: async () => [(await run(small)).sum, (await run(large)).sum],
    async sample() {
      const [few, many] = [millis(await run(small)), millis(await run(large))];
      return { 'ms for 1,000': few, 'ms for 10,000': many, growth: many / few };
    },
  };
}
