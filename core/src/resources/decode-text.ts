import { TextDecoder } from 'node:util';
import { VernalError } from '../errors/index.js';
import { getLogger } from '../logging/index.js';

export interface DecodeOptions {
  /** The encoding that the file declares or that the user chose. A byte-order mark wins over it. */
  readonly encoding?: string;
  /** Used when the bytes are not valid UTF-8, for formats that define such a fallback. */
  readonly fallback?: string;
  /** Leaves `\r` as it is, for a format in which it can be data. */
  readonly keepLineEnds?: boolean;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  // Without a mark, UTF-16 shows as a zero byte beside the first character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

function decoderFor(encoding: string, name: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    throw new VernalError('VERNAL_UNKNOWN_ENCODING', `${name}:1: the encoding '${encoding}' is not known.`, {
      action: 'Save the file as UTF-8, and declare that.',
      cause,
    });
  }
}

/** Turns a file's bytes into text with `\n` line ends and no byte-order mark. It never guesses a code page. */
export function decodeText(bytes: Uint8Array, name: string, options: DecodeOptions = {}): string {
  const marked = markedEncoding(bytes);
  const encoding = marked ?? options.encoding ?? 'utf-8';
  const decoder = decoderFor(encoding, name);
  try {
    const text = decoder.decode(bytes);
    return options.keepLineEnds ? text : text.replace(/\r\n?/g, '\n');
  } catch (cause) {
    const lenient = new TextDecoder(encoding).decode(bytes);
    const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split(/\r\n?|\n/).length;
    if (options.fallback && !marked) {
      getLogger('vernal.resources').warn(
        `${name}:${line}: the file is not valid UTF-8, so all of it is read as ${options.fallback}. If that garbles its text, save it as UTF-8.`,
      );
      return decodeText(bytes, name, { encoding: options.fallback, keepLineEnds: options.keepLineEnds });
    }
    throw new VernalError(
      'VERNAL_BAD_ENCODING',
      `${name}:${line}: the file is not valid ${encoding.toUpperCase()}; it was probably saved in a legacy code page.`,
      { action: 'Save the file as UTF-8.', cause },
    );
  }
}
