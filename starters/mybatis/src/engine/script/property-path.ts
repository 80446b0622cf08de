/** A compiled `a.b[0].c`, over objects, Maps, arrays and `NamedParameters`. */
export interface PropertyPath {
  /** Gives `null` where the path ends early. */
  read(target: unknown): unknown;
  /** Creates the plain objects that are missing on the way. */
  write(target: unknown, value: unknown): void;
}

export declare function compilePropertyPath(text: string): PropertyPath;
