import { fork } from 'node:child_process';
import { once } from 'node:events';
import { VernalError } from '@vernal/core/support';
import type { Report } from '../report/finding.js';
import type { ProbeRequest } from './probe-request.js';

const LIMIT_MILLIS = 120_000;

/** Checks an application in a process of its own, so that nothing that it prints, opens or exits with reaches ours. */
export async function checkApplication(folder: string, request: ProbeRequest): Promise<Report> {
  const child = fork(new URL('./probe.js', import.meta.url), {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: ['--enable-source-maps'],
    timeout: LIMIT_MILLIS,
    killSignal: 'SIGKILL',
  });
  let report: Report | undefined;
  // The application may send messages of its own, as to a process manager.
  child.on(
    'message',
    (message) => (report = Object.hasOwn(Object(message), 'findings') ? (message as Report) : report),
  );
  child.send(request);
  const [code] = (await once(child, 'close')) as [number | null];
  if (report) return report;
  const outcome = child.killed ? `had not been checked after ${LIMIT_MILLIS / 1000} s` : `ended with code ${code}`;
  throw new VernalError(
    'VERNAL_NO_APPLICATION',
    `${request.entry} ${outcome}, with no result from SpringApplication.`,
    {
      action: 'Name the module that calls run() with --main.',
    },
  );
}
