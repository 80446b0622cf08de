import { constants } from 'node:os';
import type { ApplicationContext } from '../context/index.js';
import { flushOutput } from './flush-output.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** A terminal and npm both deliver one Ctrl-C, so only a later signal means "stop waiting". */
const ECHO_MS = 1000;

const contexts = new Set<ApplicationContext>();
let firstSignalAt: number | undefined;

async function closeAll(): Promise<void> {
  for (const context of [...contexts].reverse()) await context.close();
}

function onSignal(signal: (typeof SIGNALS)[number]): void {
  const exit = () => process.exit(128 + constants.signals[signal]);
  if (firstSignalAt === undefined) {
    firstSignalAt = Date.now();
    void closeAll().then(flushOutput).then(exit);
  } else if (Date.now() - firstSignalAt > ECHO_MS) {
    exit();
  }
}

/** Only a context that has started: one that is still starting reports for itself why the loop drained. */
function onDrained(): void {
  if ([...contexts].every((context) => context.isActive)) void closeAll();
}

/** Closes the context on SIGINT, on SIGTERM, and when the process has nothing left to do. */
export function registerShutdownHook(context: ApplicationContext): void {
  if (contexts.size === 0) {
    for (const signal of SIGNALS) process.on(signal, onSignal);
    process.on('beforeExit', onDrained);
  }
  contexts.add(context);
  void context.closed.then(() => {
    contexts.delete(context);
    if (contexts.size > 0) return;
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('beforeExit', onDrained);
  });
}

export function isShuttingDown(): boolean {
  return firstSignalAt !== undefined;
}
