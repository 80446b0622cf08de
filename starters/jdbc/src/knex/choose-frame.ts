import { ambient, type Frame, frameOf } from '../connection/ambient.js';
import type { DataSource } from '../connection/data-source.js';

/**
 * Runs work in the transaction that it belongs to. That is the one of its `trx`, or else the current one, unless it was
 * built further in: a method that returns a builder has left its transaction by the time that the builder is awaited.
 */
export function inChosenFrame<T>(
  dataSource: DataSource,
  pinned: Frame | undefined,
  builtIn: Frame | undefined,
  work: () => T,
): T {
  const current = frameOf(dataSource);
  let frame = builtIn && isWithin(builtIn, current) ? builtIn : current;
  // An outer trx that is used in a nested one acts in the nested one, which has the connection.
  if (pinned && !(frame?.transaction === pinned.transaction && isWithin(frame, pinned))) frame = pinned;
  return frame === current ? work() : ambient.run(frame, work);
}

function isWithin(inner: Frame | undefined, outer: Frame | undefined): boolean {
  let frame = inner;
  while (frame && frame !== outer) frame = frame.parent;
  return frame === outer;
}
