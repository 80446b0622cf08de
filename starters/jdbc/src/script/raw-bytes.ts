// A byte that is no part of a UTF-8 character is kept in a string as a lone surrogate, from U+DC80 to U+DCFF.

const SURROGATE_BASE = 0xdc00;
const UTF_8_CHARACTER = [
  /[\xc2-\xdf][\x80-\xbf]/,
  /\xe0[\xa0-\xbf][\x80-\xbf]/,
  /[\xe1-\xec\xee\xef][\x80-\xbf]{2}/,
  /\xed[\x80-\x9f][\x80-\xbf]/,
  /\xf0[\x90-\xbf][\x80-\xbf]{2}/,
  /[\xf1-\xf3][\x80-\xbf]{3}/,
  /\xf4[\x80-\x8f][\x80-\xbf]{2}/,
].map(({ source }) => source);
const CHARACTERS_OR_BYTE = new RegExp(`(?:${UTF_8_CHARACTER.join('|')}){1,1000}|[\\x80-\\xff]`, 'g');
const KEPT_BYTES = /([\udc80-\udcff]+)/u;
/** One call of replace has room for only so many matches. */
const CHUNK_BYTES = 1 << 20;

export function decodeKeepingBytes(bytes: Buffer): string {
  let text = '';
  for (let start = 0, end; start < bytes.length; start = end) {
    end = Math.min(start + CHUNK_BYTES, bytes.length);
    while (end < bytes.length && isContinuation(bytes[end]!)) end++;
    text += bytes.toString('latin1', start, end).replace(CHARACTERS_OR_BYTE, decodeMatch);
  }
  return text;
}

/** The bytes that `decodeKeepingBytes` was given. */
export function bytesOf(text: string): Buffer {
  // Latin-1 takes the low byte of each surrogate.
  return Buffer.concat(text.split(KEPT_BYTES).map((part, index) => Buffer.from(part, index % 2 ? 'latin1' : 'utf8')));
}

function decodeMatch(match: string): string {
  if (match.length === 1) return String.fromCharCode(SURROGATE_BASE + match.charCodeAt(0));
  return Buffer.from(match, 'latin1').toString();
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
