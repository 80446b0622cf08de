import type { Readable } from 'node:stream';
import { Busboy } from '@fastify/busboy';
import { MultipartFile } from '../http/multipart-file.js';
import { ResponseStatusError } from '../http/response-status-error.js';

export interface UploadLimits {
  /** In bytes; a negative one is no limit. */
  readonly maxFileSize: number;
  readonly maxRequestSize: number;
}

const MOST_PARTS = 1000;

const orUnlimited = (size: number): number => (size < 0 ? Infinity : size);
const malformed = (): Error => new ResponseStatusError(400, 'The body is not valid multipart/form-data.');

/** The fields and files of a multipart body, by name; a repeated name has a list. */
export function readMultipart(payload: Readable, contentType: string, limits: UploadLimits): Promise<object> {
  const fileSize = orUnlimited(limits.maxFileSize);
  const requestSize = orUnlimited(limits.maxRequestSize);
  return new Promise<[string, () => unknown][]>((resolve, reject) => {
    const parts: [string, () => unknown][] = [];
    let parser: InstanceType<typeof Busboy>;
    try {
      const headers = { 'content-type': contentType };
      parser = new Busboy({ headers, limits: { fileSize, fieldSize: requestSize, parts: MOST_PARTS } });
    } catch {
      return reject(malformed());
    }
    const fail = (error: Error): void => {
      payload.unpipe(parser).resume();
      reject(error);
    };
    const tooLarge = (detail: string): void => fail(new ResponseStatusError(413, detail));
    let received = 0;
    payload.on('data', function count(chunk: Buffer) {
      if ((received += chunk.length) <= requestSize) return;
      payload.off('data', count);
      tooLarge(`The request is larger than ${requestSize} bytes.`);
    });
    payload.on('error', () => fail(malformed()));
    parser.on('error', () => fail(malformed()));
    parser.on('partsLimit', () => tooLarge(`The request has more than ${MOST_PARTS} parts.`));
    parser.on('field', (name, value) => parts.push([name, () => value]));
    parser.on('file', (name, stream, filename, _encoding, type) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk));
      stream.on('limit', () => tooLarge(`The file in '${name}' is larger than ${fileSize} bytes.`));
      stream.on('error', () => fail(malformed()));
      // A browser sends a nameless, empty file for an input that was left alone.
      const isChosen = (): boolean => Boolean(filename) || chunks.some((chunk) => chunk.length > 0);
      parts.push([
        name,
        () => (isChosen() ? new MultipartFile(name, filename ?? '', type, Buffer.concat(chunks)) : undefined),
      ]);
    });
    parser.on('finish', () => resolve(parts));
    payload.pipe(parser);
  }).then(byName);
}

function byName(parts: readonly [string, () => unknown][]): object {
  const form = Object.create(null) as Record<string, unknown>;
  for (const [name, valueOf] of parts) {
    const value = valueOf();
    if (value !== undefined) form[name] = name in form ? [form[name], value].flat() : value;
  }
  return form;
}
