import { maskSecrets } from '@vernal/core';
import type { Diagnosis } from '@vernal/core/support';
import type { Finding } from './finding.js';

type Located = Pick<Finding, 'file' | 'line' | 'message' | 'unregistered'>;

const LEADING_PLACE = /^([^\n]+?):(\d+): /;
const QUOTED_PLACE = /\(([^\s()]+\.(?:[cm]?[jt]s|xml|ya?ml|properties|env))(?::(\d+))?\)/;

/** The place and the text of a finding, from the diagnosis of an error or of a log entry. */
export function locate(text: string, { place, summary = text, unregistered }: Diagnosis = {}): Located {
  const { file, line, message } = place ? { ...place, message: summary } : placeInText(summary);
  return { file, line, message: maskSecrets('', message), unregistered };
}

/** For a message that comes without a place, as those of an application's own code do. */
function placeInText(text: string): Located {
  const leading = LEADING_PLACE.exec(text);
  const [, file, line] = leading ?? QUOTED_PLACE.exec(text) ?? [];
  return { file, line: line ? Number(line) : undefined, message: text.slice(leading?.[0].length ?? 0) };
}
