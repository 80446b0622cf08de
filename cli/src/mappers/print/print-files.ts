import type { ClassModel, MapperModel } from '../model/code.js';
import { classNames } from './class-names.js';
import { EXAMPLE_FILES } from './example-files.js';
import { printClass } from './print-class.js';
import { printMapper } from './print-mapper.js';
import { type Guess, SourceFile } from './source-file.js';

/** The text of each file by its path, and the guesses that are marked in them. */
export function printFiles(
  mappers: readonly MapperModel[],
  classes: readonly ClassModel[],
): { files: Map<string, string>; guesses: Guess[] } {
  const names = classNames([...classes, ...mappers]);
  const files = new Map(classes.some(({ exampleColumns }) => exampleColumns) ? EXAMPLE_FILES : []);
  const guesses: Guess[] = [];
  for (const owner of [...mappers, ...classes]) {
    const file = new SourceFile(owner, names);
    const base = mappers.find(({ namespace }) => namespace === owner.base);
    files.set(file.path, file.text('javaName' in owner ? printClass(owner, file) : printMapper(owner, base, file)));
    guesses.push(...file.guesses);
  }
  return { files, guesses };
}
