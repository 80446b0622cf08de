import { readFileSync } from 'node:fs';
import { type Class, VernalError } from '@vernal/core';
import { declaringFile, describeClass } from '@vernal/core/support';

// Importing a module to see whether it starts the application would start it, so its text is read.
const COMMENTS = /^\s*(\/\*[\s\S]*?\*\/|\/\/.*)/gm;
const TEMPLATES = /`[^`]*`/g;
const STARTS = /new\s+(\w+\.)?SpringApplication\s*\(|\bSpringApplication\s*\.run\s*\(/;
const RUNS_AT_TOP_LEVEL = /^((export )?(const|let|var) \w+ = )?(await |void )?(new )?[\w.]+(\(.*\))?\.run\(/m;
const DECORATED = /^\s*(export\s+)?@\w|_decorate\w*\(/m;

const codeOf = (file: string): string => readFileSync(file, 'utf8').replace(COMMENTS, '');

/** One that uses SpringApplication, or a `main` that declares nothing and so can only be there to call one. */
export function isEntryModule(file: string): boolean {
  const code = codeOf(file);
  return STARTS.test(code) || (/[\\/]main\.[cm]?[jt]s$/.test(file) && !DECORATED.test(code));
}

export function refuseSelfStarting(main: Class): void {
  const file = declaringFile(main);
  const code = file ? codeOf(file).replace(TEMPLATES, '') : '';
  if (!STARTS.test(code) || !RUNS_AT_TOP_LEVEL.test(code)) return;
  throw new VernalError(
    'VERNAL_MAIN_CLASS_IN_ENTRY_MODULE',
    `${describeClass(main)} is in the module that calls run(), so importing it has started the real application.`,
    {
      action: 'Move the class to a module of its own in the same folder, and import it from main.ts and from the test.',
    },
  );
}
