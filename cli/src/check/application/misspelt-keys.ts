import type { RehearsalOutcome } from '@vernal/core';
import type { Finding } from '../report/finding.js';

export function misspeltKeys({ misspelt = [] }: RehearsalOutcome): Finding[] {
  return misspelt.map(({ property: { key, origin }, suggestion, isPlural }) => {
    const { file, line, description } = origin;
    const message = `nothing reads ${key}${file ? '' : ` (${description})`}. Did you mean '${suggestion}'?`;
    return { severity: isPlural ? 'warning' : 'error', code: 'VERNAL_UNKNOWN_KEY', file, line, message };
  });
}
