import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { VernalError } from '@vernal/core/support';
import { findSources } from './find-sources.js';
import { inferCode } from './infer/infer-code.js';
import { JavaIndex } from './java/java-index.js';
import type { Finding } from './model/code.js';
import { printFiles } from './print/print-files.js';
import type { Guess } from './print/source-file.js';
import { readXmlSources } from './xml/read-xml-sources.js';

/** What `--json` prints. Paths in `written`, `existing` and `guesses` are relative to `out`. */
export interface Report {
  readonly out: string;
  readonly written: string[];
  /** Files that were there already, and are left as they were. */
  readonly existing: string[];
  readonly guesses: Guess[];
  /** What is left to do by hand. */
  readonly notes: Finding[];
  /** Mistakes in the XML. */
  readonly problems: Finding[];
}

/** These say that the application has to register something, not that the XML is wrong. */
const needsCode = ({ code, action }: Finding): boolean =>
  /_(NO_SUCH_TYPE_HANDLER|NO_SUCH_LANGUAGE_DRIVER|UNMAPPED_CLASS)$/.test(code) || action.includes('staticFunctions');

export async function generateMappers(folder: string, javaFolders: readonly string[], out: string): Promise<Report> {
  const seen = new Set<string>();
  const sources = findSources(folder, seen);
  const xml = readXmlSources(sources);
  const notes = xml.problems.filter(needsCode);
  const problems = xml.problems.filter((it) => !notes.includes(it));
  const report: Report = { out, written: [], existing: [], guesses: [], notes, problems };
  // Classes are made from all files together, and one that came out wrong would never be overwritten.
  if (xml.isIncomplete) return report;

  const javaFiles = [...sources, ...javaFolders.flatMap((it) => findSources(it, seen))].filter((it) =>
    it.endsWith('.java'),
  );
  const { mappers, classes } = inferCode(xml, await readJava(javaFiles, notes), notes);
  if (mappers.length + notes.length + problems.length === 0) {
    throw new VernalError('VERNAL_NO_MAPPER_FILES', `${folder} has no mapper with a statement, in XML or in Java.`, {
      action: 'Give the folder that holds the mapper files, such as src/main/resources.',
    });
  }
  const { files, guesses } = printFiles(mappers, classes);
  for (const [file, text] of files)
    (writeNew(path.join(out, file), text) ? report.written : report.existing).push(file);
  return { ...report, guesses: guesses.filter(({ file }) => report.written.includes(file)) };
}

async function readJava(files: readonly string[], notes: Finding[]): Promise<JavaIndex> {
  if (files.length === 0) return new JavaIndex([]);
  const { parseJava } = await import('./java/parse-java.js');
  return new JavaIndex(files.flatMap((file) => parseJava(file, notes)));
}

function writeNew(file: string, text: string): boolean {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return true;
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    throw new VernalError('VERNAL_CANNOT_WRITE_FILE', `${file} cannot be written (${code}).`, {
      action: 'Give --out a folder that you may write to.',
      cause,
    });
  }
}
