import type { JavaIndex } from '../java/java-index.js';
import type { Finding } from '../model/code.js';
import type { MapperFiles } from '../xml/mapper-files.js';
import type { Settings } from '../xml/read-xml-sources.js';
import type { ClassTable } from './class-table.js';
import type { ResultReader } from './result-reader.js';
import type { ValueGuesser } from './value-guesser.js';

/** The sources, and what has been learnt from them so far. */
export interface Context {
  readonly files: MapperFiles;
  readonly settings: Settings;
  readonly java: JavaIndex;
  readonly classes: ClassTable;
  readonly results: ResultReader;
  readonly values: ValueGuesser;
  /** The names that statements use, by their lower case: they tell where the words of `ITEMID` start. */
  readonly spellings: Map<string, string>;
  readonly notes: Finding[];
}

/** Says what is left for the user to do. */
export function noteLeftOut({ notes }: Context, message: string, action: string): void {
  if (!notes.some((it) => it.message === message)) notes.push({ code: 'VERNAL_NOT_GENERATED', message, action });
}
