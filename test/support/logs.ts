import { configureLogging } from '@vernal/core/support';

/** Collects log lines in place of printing them. */
export function captureLogs(levels = {}) {
  const lines = [];
  configureLogging({ levels, write: (line) => lines.push(line) });
  return lines;
}
