import { VernalError } from '../errors/index.js';
import type { Resource } from '../resources/index.js';

export interface FactoryEntry {
  /** Without any Java package. */
  readonly key: string;
  /** `./module.js#Export` */
  readonly reference: string;
  /** The package and the line. */
  readonly place: string;
}

/** Reads `Key=./a.js#A, ./b.js#B` lines, with `\` to continue one and `#` or `!` to start a comment. */
export function parseFactories(resource: Resource): FactoryEntry[] {
  const entries: FactoryEntry[] = [];
  let continued: string | undefined;
  for (const [index, written] of resource
    .readText({ maxBytes: 1024 * 1024 })
    .split('\n')
    .entries()) {
    const line = written.trim();
    if (/^[#!]/.test(line)) continue;
    const place = `${resource.name}:${index + 1}`;
    const assignment = continued === undefined && line ? /^(?:[\w$]+\.)*([\w$]+)\s*[=:](.*)$/.exec(line) : undefined;
    if (assignment === null) throw badLine(place, 'the line is not Key=value');
    const key = assignment?.[1] ?? continued ?? '';
    for (const item of (assignment?.[2] ?? line).replace(/\\$/, '').split(',')) {
      const reference = item.trim();
      if (/^[^#=]+#[\p{ID_Continue}$]+$|^\.[^#=]+$/u.test(reference)) entries.push({ key, reference, place });
      else if (reference) throw badLine(place, `'${reference}' does not name a module and its export`);
    }
    continued = line.endsWith('\\') ? key : undefined;
  }
  return entries;
}

function badLine(place: string, problem: string): VernalError {
  return new VernalError('VERNAL_BAD_MANIFEST', `${place}: ${problem}.`, {
    action:
      'Write it as EnableAutoConfiguration=./dist/greeter.js#GreeterAutoConfiguration; separate entries by commas.',
  });
}
