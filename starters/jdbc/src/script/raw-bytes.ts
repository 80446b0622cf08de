// A byte that is no part of a UTF-8 character is kept in a string as a lone surrogate, from U+DC80 to U+DCFF.
// Both ways are loops, since in a blob such bytes and characters take turns millions of times.

const SURROGATE_BASE = 0xdc00;
/** By a character's length in bytes. One below this has a shorter form, and is invalid. */
const LOWEST_CODE_POINT = [0, 0, 0x80, 0x800, 0x10000];

export function decodeKeepingBytes(bytes: Buffer): string {
  const units = Buffer.allocUnsafe(bytes.length * 2);
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    const point = codePointAt(bytes, at);
    if (point === undefined) {
      size = units.writeUInt16LE(SURROGATE_BASE + bytes[at++]!, size);
      continue;
    }
    if (point > 0xffff) size = units.writeUInt16LE(0xd800 + ((point - 0x10000) >> 10), size);
    size = units.writeUInt16LE(point > 0xffff ? 0xdc00 + (point & 0x3ff) : point, size);
    at += lengthInBytes(point);
  }
  return units.toString('utf16le', 0, size);
}

/** The bytes that `decodeKeepingBytes` was given. */
export function bytesOf(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at)!;
    if (point < 0x80 || isSurrogate(point)) {
      bytes[size++] = point & 0xff;
      continue;
    }
    let rest = lengthInBytes(point) - 1;
    bytes[size++] = (0xff80 >> rest) | (point >> (6 * rest));
    while (rest-- > 0) bytes[size++] = 0x80 | ((point >> (6 * rest)) & 0x3f);
    if (point > 0xffff) at++;
  }
  return bytes.subarray(0, size);
}

/** Undefined where no valid character begins. */
function codePointAt(bytes: Buffer, at: number): number | undefined {
  const lead = bytes[at]!;
  if (lead < 0x80) return lead;
  if (lead < 0xc0 || lead > 0xf4) return undefined;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let point = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    const byte = bytes[at + index] ?? 0;
    if ((byte & 0xc0) !== 0x80) return undefined;
    point = (point << 6) | (byte & 0x3f);
  }
  return point < LOWEST_CODE_POINT[length]! || point > 0x10ffff || isSurrogate(point) ? undefined : point;
}

function lengthInBytes(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

function isSurrogate(point: number): boolean {
  return point >= 0xd800 && point <= 0xdfff;
}
