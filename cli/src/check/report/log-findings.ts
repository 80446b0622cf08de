import type { Diagnosis } from '@vernal/core/support';
import type { Finding } from './finding.js';
import { locate } from './locate.js';

interface Entry {
  readonly level: string;
  readonly logger: string;
  readonly msg: string;
  readonly diagnosis?: Diagnosis;
}

/** The finding that a line of the JSON log stands for, if it is one of Vernal's own warnings. */
export function logFindings(line: string): Finding[] {
  if (!line.startsWith('{')) return [];
  const { level, logger, msg, diagnosis } = JSON.parse(line) as Entry;
  if (level !== 'warn' || !logger.startsWith('vernal.')) return [];
  const located = locate(msg, diagnosis);
  if (logger !== 'vernal.binding') return [{ severity: 'warning', code: 'VERNAL_START_WARNING', ...located }];
  // A key that resembles no field may be meant for Java, or be read by hand.
  const severity = diagnosis?.suggestion === undefined ? 'warning' : 'error';
  return [{ severity, code: 'VERNAL_UNKNOWN_KEY', ...located }];
}
