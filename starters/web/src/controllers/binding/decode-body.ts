import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { ResponseStatusError } from '../http/response-status-error.js';
import type { Values } from './request-values.js';

const CHARSET = /;\s*charset="?([\w:.-]+)/i;
/** Some clients declare one of these whatever they send, and real Latin-1 text is hardly ever valid UTF-8. */
const HABITUAL_CHARSET = /^(?:utf-?8|iso-8859-1|us-ascii)$/i;

export const charsetOf = (contentType = ''): string => CHARSET.exec(contentType)?.[1] ?? 'utf-8';

/** Never gives a replacement character for a byte that is wrong. */
export function decodeStrictly(bytes: Buffer, charset: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw new ResponseStatusError(415, 'The charset is not supported.');
  }
  try {
    return decoder.decode(bytes);
  } catch {
    throw new ResponseStatusError(400, `The body is not valid ${decoder.encoding}.`);
  }
}

/** The text of JSON or of a form's field. */
export function decodeBody(bytes: Buffer, charset: string): string {
  return HABITUAL_CHARSET.test(charset) && isUtf8(bytes) ? bytes.toString() : decodeStrictly(bytes, charset);
}

/** A name that is repeated gives a list. */
export function decodeForm(bytes: Buffer, charset: string): Values {
  const decode = (text: string): string => {
    const unescaped = text
      .replaceAll('+', ' ')
      .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return decodeBody(Buffer.from(unescaped, 'latin1'), charset);
  };
  const form: Record<string, string | string[]> = Object.create(null);
  for (const pair of bytes.toString('latin1').split('&')) {
    if (pair === '') continue;
    const end = pair.includes('=') ? pair.indexOf('=') : pair.length;
    const name = decode(pair.slice(0, end));
    const value = decode(pair.slice(end + 1));
    const earlier = form[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else form[name] = earlier === undefined ? value : [earlier, value];
  }
  return form;
}
