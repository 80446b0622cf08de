import type { Finding } from './finding.js';
import { locate } from './findings-of.js';

/** The finding that a line of the JSON log stands for, if it is one of Vernal's own warnings. */
export function logFindings(line: string): Finding[] {
  if (!line.startsWith('{')) return [];
  const { level, logger, msg } = JSON.parse(line) as { level: string; logger: string; msg: string };
  if (level !== 'warn' || !logger.startsWith('vernal.')) return [];
  const { message, ...place } = locate(msg);
  if (logger !== 'vernal.binding') return [{ severity: 'warning', code: 'VERNAL_START_WARNING', ...place, message }];
  return [
    {
      // Any other may be meant for Java, or be read by hand.
      severity: message.includes('Did you mean') ? 'error' : 'warning',
      code: 'VERNAL_UNKNOWN_KEY',
      ...place,
      message: message.replace(` (${place.file}:${place.line})`, ''),
    },
  ];
}
