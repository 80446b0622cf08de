import { readFileSync, statSync } from 'node:fs';
import { messageOf, VernalError } from '../errors/index.js';
import { type DecodeOptions, decodeText } from './decode-text.js';

export interface ReadOptions {
  /** A larger file is refused before it is read. */
  readonly maxBytes?: number;
}

/** A file that may or may not exist. */
export class Resource {
  /** Absolute. */
  readonly path: string;
  /** How messages name it, such as `mapper/UserMapper.xml`. */
  readonly name: string;

  constructor(path: string, name: string = path) {
    this.path = path;
    this.name = name;
  }

  exists(): boolean {
    try {
      return statSync(this.path, { throwIfNoEntry: false }) !== undefined;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return false;
      throw this.#unreadable(error);
    }
  }

  readBytes({ maxBytes = Infinity }: ReadOptions = {}): Buffer {
    let size: number;
    try {
      size = statSync(this.path).size;
      if (size <= maxBytes) return readFileSync(this.path);
    } catch (error) {
      throw this.#unreadable(error);
    }
    throw new VernalError('VERNAL_FILE_TOO_LARGE', `${this.name} has ${size} bytes; the limit is ${maxBytes}.`, {
      action: 'Split the file.',
    });
  }

  readText(options: ReadOptions & DecodeOptions = {}): string {
    return decodeText(this.readBytes(options), this.name, options);
  }

  #unreadable(cause: unknown): VernalError {
    return (cause as NodeJS.ErrnoException).code === 'ENOENT'
      ? new VernalError('VERNAL_NO_SUCH_RESOURCE', `${this.name} does not exist (looked for ${this.path}).`, {
          action: 'Create the file, or correct the location.',
          cause,
        })
      : new VernalError('VERNAL_UNREADABLE_RESOURCE', `${this.name} cannot be read: ${messageOf(cause)}`, {
          action: 'Check that it is a file, and that this process may read it.',
          cause,
        });
  }
}
