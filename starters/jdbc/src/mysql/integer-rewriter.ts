import type { Connection } from 'mysql2';

const COM_STMT_EXECUTE = 0x17;
const COMMAND_AT = 4;
const NULL_BITMAP_AT = 14;
const TYPE = { TINY: 1, DOUBLE: 5, NULL: 6, BIGINT: 8 };

/** The releases whose packets were read and tested. In another, a changed layout could corrupt a value unnoticed. */
const KNOWN_VERSIONS = ['3.27.0'];

/** The parts of mysql2's connection that its types leave out. */
interface Internals {
  readonly _isMariaDB?: boolean;
  readonly _command?: { readonly parameters?: readonly unknown[] };
  writePacket?(packet: { readonly buffer: Buffer }): void;
}

/**
 * Turns the whole doubles of an outgoing statement into BIGINTs, which take the same eight bytes. mysql2's own way,
 * `TypedParameter`, costs a fifth of a short statement's time on Node 20. MySQL's packet has another layout, and there
 * mysql2 types integers by itself at that same cost, so this is for MariaDB only.
 */
export class IntegerRewriter {
  /** It has seen a statement pass. With another release of mysql2 it never does, and values stay typed. */
  works = false;

  constructor(connection: Connection, driverVersion: string | undefined) {
    const internals = connection as Internals;
    const write = internals.writePacket?.bind(connection);
    if (!write || !KNOWN_VERSIONS.includes(driverVersion ?? '')) return;
    internals.writePacket = (packet) => {
      const count = internals._isMariaDB ? internals._command?.parameters?.length : undefined;
      if (count && packet.buffer[COMMAND_AT] === COM_STMT_EXECUTE) {
        if (this.works) rewrite(packet.buffer, count);
        this.works = true;
      }
      write(packet);
    };
  }
}

/** After the bitmap come a flag, two bytes of type for each value, and the values. */
function rewrite(packet: Buffer, count: number): void {
  const typesAt = NULL_BITMAP_AT + ((count + 7) >> 3) + 1;
  const valuesAt = typesAt + 2 * count;
  let at = valuesAt;
  for (let typeAt = typesAt; typeAt < valuesAt; typeAt += 2) {
    const value = packet[typeAt] === TYPE.DOUBLE ? packet.readDoubleLE(at) : NaN;
    if (Number.isSafeInteger(value)) {
      packet[typeAt] = TYPE.BIGINT;
      packet.writeUInt32LE(value >>> 0, at);
      packet.writeInt32LE(Math.floor(value / 2 ** 32), at + 4);
    }
    at += sizeOf(packet[typeAt]!, packet, at);
  }
}

/** For the types that a bound value can have. Text, bytes, decimals and dates begin with their length. */
function sizeOf(type: number, packet: Buffer, at: number): number {
  if (type === TYPE.BIGINT || type === TYPE.DOUBLE) return 8;
  if (type === TYPE.TINY) return 1;
  if (type === TYPE.NULL) return 0;
  const first = packet[at]!;
  if (first === 0xfc) return 3 + packet.readUInt16LE(at + 1);
  if (first === 0xfd) return 4 + packet.readUIntLE(at + 1, 3);
  return first === 0xfe ? 9 + packet.readUIntLE(at + 1, 6) : 1 + first;
}
