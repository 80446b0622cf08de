import { VernalError } from '../../errors/index.js';
import { PropertySource } from './property-source.js';

const NUMBER = /^random\.(int|long)(?:[([](.*)[)\]])?$/;

/** `random.value`, `random.uuid`, `random.int`, `random.long`, `random.int(10)`, `random.int[1024,65536]`. */
export class RandomPropertySource extends PropertySource {
  constructor() {
    super('random');
  }

  getProperty(key: string): string | undefined {
    if (!key.startsWith('random.')) return undefined;
    if (key === 'random.uuid') return crypto.randomUUID();
    if (key === 'random.value') return randomHex();
    const [, type, range] = NUMBER.exec(key) ?? [];
    if (!type) return undefined;
    const limit = type === 'int' ? 2n ** 31n : 2n ** 63n;
    const [min, max] = range === undefined ? [-limit, limit] : boundsOf(key, range);
    return String(min + (BigInt(`0x${randomHex()}`) % (max - min)));
  }
}

function randomHex(): string {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(16))).toString('hex');
}

function boundsOf(key: string, range: string): [bigint, bigint] {
  const [, min = '0', max] = /^\s*(?:(-?\d+)\s*,\s*)?(-?\d+)\s*$/.exec(range) ?? [];
  if (max !== undefined && BigInt(min) < BigInt(max)) return [BigInt(min), BigInt(max)];
  throw new VernalError('VERNAL_BAD_RANDOM_RANGE', `${key} has no numbers to choose from.`, {
    action: 'Write random.int(max) or random.int[min,max], with whole numbers and min below max.',
  });
}
