import assert from 'node:assert/strict';
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Suite } from './suite.js';

/** By contender, then by round. */
export type Samples = Map<string, Record<string, number>[]>;

export interface RunOptions {
  readonly rounds?: number;
  /** A folder for a CPU profile of each contender. */
  readonly profile?: string;
}

function answerOf(name: string, worker: ChildProcess): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const onExit = () => reject(new Error(`${name} exited before it answered.`));
    worker.once('exit', onExit).once('message', (json: string) => {
      worker.off('exit', onExit);
      resolve(JSON.parse(json));
    });
  });
}

/** Checks that the contenders agree, warms them up, and then samples them in turn, starting with another each round. */
export async function runSuite(suite: Suite, { rounds = suite.rounds ?? 15, profile }: RunOptions): Promise<Samples> {
  const prepared = await suite.prepare?.();
  const workers = new Map<string, ChildProcess>();
  const ask = (name: string, request: string): Promise<unknown> => {
    const worker = workers.get(name) as ChildProcess;
    worker.send(request);
    return answerOf(name, worker);
  };
  try {
    const names = Object.keys(suite.contenders);
    let expected: unknown;
    for (const name of names) {
      const profiling = ['--cpu-prof', `--cpu-prof-dir=${profile}`, `--cpu-prof-name=${suite.id}-${name}.cpuprofile`];
      const worker = fork(new URL('worker.js', import.meta.url), [suite.id, name, prepared?.setting ?? ''], {
        execArgv: profile ? profiling : [],
      });
      workers.set(name, worker);
      await answerOf(name, worker);
      const result = await ask(name, 'result');
      assert.notEqual(result, null, `${name} gives no result to compare.`);
      assert.deepEqual(result, (expected ??= result), `${name} gives another result than ${names[0]}.`);
    }
    const samples: Samples = new Map(names.map((name) => [name, []]));
    for (let round = -(suite.warmUps ?? 2); round < rounds; round++) {
      const first = Math.max(0, round) % names.length;
      for (const name of [...names.slice(first), ...names.slice(0, first)]) {
        const sample = (await ask(name, 'sample')) as Record<string, number>;
        if (round >= 0) samples.get(name)?.push(sample);
      }
    }
    return samples;
  } finally {
    const running = [...workers.values()].filter((worker) => worker.connected);
    await Promise.all(running.map((worker) => worker.send('close') && once(worker, 'exit')));
    await prepared?.cleanUp();
  }
}
