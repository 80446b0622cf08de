import { fork } from 'node:child_process';
import { once } from 'node:events';
import { VernalError } from '@vernal/core/support';

/** What every probe is told. */
export interface ProbeRequest {
  readonly entry: string;
  /** For the application. */
  readonly args: readonly string[];
}

/** The key under which a probe sends its result. The application may send messages too, as to a process manager. */
export const RESULT = 'vernalResult';

/**
 * Runs a module that rehearses an application, in a process of its own, so that nothing that the application prints,
 * opens or exits with reaches ours. `timeout` is in milliseconds; 0 is for ever.
 */
export async function runProbe<Result>(
  probe: URL,
  folder: string,
  request: ProbeRequest,
  timeout: number,
): Promise<Result> {
  const child = fork(probe, {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: ['--enable-source-maps'],
    timeout,
    killSignal: 'SIGKILL',
  });
  let result: Result | undefined;
  child.on('message', (message) => (result ??= Reflect.get(Object(message), RESULT) as Result | undefined));
  child.send(request);
  const [code] = (await once(child, 'close')) as [number | null];
  if (result) return result;
  const outcome = child.killed ? `had not been checked after ${timeout / 1000} s` : `ended with code ${code}`;
  throw new VernalError(
    'VERNAL_NO_APPLICATION',
    `${request.entry} ${outcome}, with no result from SpringApplication.`,
    {
      action: 'Name the module that calls run() with --main.',
    },
  );
}
