import { rememberStoredForm } from '../values/stored-form.js';

const SRID_BYTES = 4;
const [POINT, LINE, POLYGON] = [1, 2, 3];

/** A point as `{ x, y }`, and any other shape as nested arrays of points. Unchanged, it can be written back. */
export function readGeometry(bytes: Buffer): object | null {
  if (bytes.length <= SRID_BYTES) return null;
  // MySQL keeps well-known binary in little-endian order only.
  let at = SRID_BYTES;
  const integer = (): number => bytes.readUInt32LE((at += 4) - 4);
  const double = (): number => bytes.readDoubleLE((at += 8) - 8);
  const listOf = (item: () => object) => (): object => Array.from({ length: integer() }, item);
  const point = (): object => ({ x: double(), y: double() });
  const line = listOf(point);
  const shape = (): object => {
    at++; // the byte order
    const type = integer();
    if (type === POINT) return point();
    return type === LINE ? line() : listOf(type === POLYGON ? line : shape)();
  };
  return rememberStoredForm(shape(), bytes);
}
