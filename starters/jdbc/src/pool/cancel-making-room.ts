import { setTimeout as sleep } from 'node:timers/promises';
import type { LeasePool } from './lease-pool.js';
import { isDown } from './refusals.js';
import type { Lease } from './session-pool.js';

const SPARE_WAIT_MILLIS = 1000;
/** The server takes a moment to notice that a connection has gone. */
const PAUSES_MILLIS = [10, 50, 250];

/** A cancel opens a connection of its own. If the server is full, the pool closes one of its others to make room. */
export async function cancelMakingRoom(cancel: () => Promise<void>, pool: LeasePool): Promise<void> {
  let refusal: unknown;
  const cancelled = (): Promise<boolean> =>
    cancel().then(
      () => true,
      (error: unknown) => {
        refusal = error;
        return false;
      },
    );
  if (await cancelled()) return;
  const spare = isDown(refusal) ? undefined : await borrowSpare(pool);
  if (!spare) throw refusal;
  try {
    await spare.session.close();
    for (const pause of PAUSES_MILLIS) {
      await sleep(pause);
      if (await cancelled()) return;
    }
    throw refusal;
  } finally {
    pool.give(spare);
  }
}

async function borrowSpare(pool: LeasePool): Promise<Lease | undefined> {
  const ready = pool.take();
  if (ready) return ready;
  const waiting = pool.wait().catch(() => undefined);
  const spare = await Promise.race([waiting, sleep(SPARE_WAIT_MILLIS, undefined, { ref: false })]);
  if (!spare) void waiting.then((late) => late && pool.give(late));
  return spare;
}
