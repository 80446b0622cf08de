/** A mapper file as it was read. */
export interface MapperSourceFile {
  readonly source: string | Uint8Array;
  /** Its name in messages. */
  readonly file: string;
}
