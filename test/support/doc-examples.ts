import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './projects.js';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs
    .readdirSync(path.join(CHECKOUT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => fs.readFileSync(path.join(CHECKOUT, page), 'utf8');

/** A page's fenced blocks. One whose first line is a comment such as `// src/main.ts` has that as its `file`. */
export function examplesOf(page) {
  const text = readPage(page);
  return [...text.matchAll(/^```(.*)\n([^]*?)^```$/gm)].map((match) => ({
    language: match[1],
    code: match[2],
    line: text.slice(0, match.index).split('\n').length,
    file: /^(?:\/\/|#|<!--|--) ([\w./-]+\.\w+)(?: -->)?\n/.exec(match[2])?.[1],
  }));
}
