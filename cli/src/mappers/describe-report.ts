import type { Report } from './generate-mappers.js';
import type { Finding } from './model/code.js';
import { oneLine } from './print/source-text.js';

/** A report for people, with what matters most at the end. */
export function describeReport({ out, written, existing, guesses, notes, problems }: Report): string {
  const byFile = new Map<string, Map<string, string[]>>();
  for (const { file, subject, message } of guesses) {
    const subjects = byFile.get(file) ?? new Map<string, string[]>();
    byFile.set(file, subjects.set(message, [...(subjects.get(message) ?? []), subject]));
  }
  const guessed = [...byFile].flatMap(([file, subjects]) => [
    file,
    ...[...subjects].map(([message, names]) => `  ${names.join(', ')}: ${message}`),
  ]);
  const describe = ({ message, action }: Finding) => [message, `  ${action}`];
  const sections = Object.entries({
    [`Written to ${out}:`]: written,
    'Guesses, each marked with a comment:': guessed,
    'Already there, and left as they were:': existing,
    'To do by hand:': notes.flatMap(describe),
    'Problems:': problems.flatMap(describe),
  }).flatMap(([title, lines]) => (lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ''] : []));
  const counts = { written: written, left: existing, guessed: guesses, 'to do': notes, problems };
  const summary = Object.entries(counts).map(([name, { length }]) => `${name}: ${length}`);
  const hasClasses = written.some((file) => file.startsWith('domain/'));
  const next = hasClasses
    ? ['Add the domain folder to mybatis.type-aliases-package, so that the XML finds its classes.']
    : [];
  return [...sections, `Files ${summary.join(', ')}.`, ...next].map(oneLine).join('\n');
}
