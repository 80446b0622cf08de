/** Where a value was written. It prints as `application.yml:12`, `variable SHOP_PORT` or `argument --shop.port`. */
export class Origin {
  readonly description: string;
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(description: string, { file, line }: { file?: string; line?: number } = {}) {
    this.description = description;
    this.file = file;
    this.line = line;
  }

  static inFile(file: string, line?: number): Origin {
    return new Origin(line === undefined ? file : `${file}:${line}`, { file, line });
  }

  toString(): string {
    return this.description;
  }

  toJSON(): string {
    return this.description;
  }
}
