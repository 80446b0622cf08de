/** A file, named as messages name it, and a line in it. */
export interface FilePlace {
  readonly file: string;
  readonly line?: number;
}

/** What a message says, as fields, so that a tool such as `vernal check` need not read the text. */
export interface Diagnosis {
  readonly place?: FilePlace;
  /** The message for a report that shows the place itself: without the place, and without the chain of beans. */
  readonly summary?: string;
  /** The beans that led here, where the message lists them. */
  readonly beanChain?: string;
  /** The name that was probably meant. */
  readonly suggestion?: string;
  /** A name from Java for which nothing is registered. */
  readonly unregistered?: string;
}

/** `UserMapper.xml:6` */
export function describePlace({ file, line }: FilePlace): string {
  return line === undefined ? file : `${file}:${line}`;
}
