import { writeFile } from 'node:fs/promises';

/** An uploaded file, held in memory. Its name and content type are whatever the client said. */
export class MultipartFile {
  /** The form's field. */
  readonly name: string;
  /** Without any folder. */
  readonly originalFilename: string;
  readonly contentType: string;
  readonly bytes: Buffer;

  constructor(name: string, originalFilename: string, contentType: string, bytes: Buffer) {
    this.name = name;
    this.originalFilename = originalFilename;
    this.contentType = contentType;
    this.bytes = bytes;
  }

  get size(): number {
    return this.bytes.length;
  }

  transferTo(file: string | URL): Promise<void> {
    return writeFile(file, this.bytes);
  }
}
