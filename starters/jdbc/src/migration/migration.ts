import path from 'node:path';
import { crc32 } from 'node:zlib';
import { getLogger, messageOf } from '@vernal/core/support';
import type { DialectName } from '../connection/dialect.js';
import { readScriptText, type ScriptText } from '../script/script-text.js';
import { lineCounter } from '../sql/line-counter.js';
import { SqlLexer } from '../sql/sql-lexer.js';
import type { MigrationFile } from './find-migrations.js';
import type { FlywayProperties } from './flyway-properties.js';
import { isSql } from './migration-name.js';
import type { Placeholders } from './placeholders.js';
import { readScriptConfiguration, type ScriptConfiguration } from './script-configuration.js';
import { upPart } from './up-part.js';

export interface Reading {
  readonly dialect: DialectName;
  readonly flyway: FlywayProperties;
  readonly placeholders: Placeholders;
}

const log = getLogger('vernal.jdbc.migration');

/** A migration's file, with what its content says of it. The text is not kept, since a dump can be large. */
export class Migration {
  readonly file: MigrationFile;
  /** Flyway's. A file that cannot be read has none, which matters only once it is to run. */
  readonly checksum: number | undefined;
  /** For a repeatable script, that of its text before the placeholders were replaced, which Flyway accepts too. */
  readonly rawChecksum: number | undefined;
  /** It has nothing but white space and comments. */
  readonly isEmpty: boolean = false;
  readonly isBlank: boolean = false;
  readonly #reading: Reading;

  constructor(file: MigrationFile, reading: Reading) {
    this.file = file;
    this.#reading = reading;
    let text: string;
    try {
      text = this.isSql ? this.#readText().text : file.resource.readText();
    } catch (error) {
      log.warn(`${this.name} has no checksum: ${messageOf(error)}`);
      return;
    }
    this.rawChecksum = checksumOf(text);
    this.checksum = file.isRepeatable ? checksumOf(this.#replace(text)) : this.rawChecksum;
    this.isBlank = text.trim() === '';
    const lexer = SqlLexer.of(reading.dialect);
    this.isEmpty = this.isBlank || (this.isSql && lexer.next(upPart(text, lexer), 0) === undefined);
  }

  get isSql(): boolean {
    return isSql(this.file.script);
  }

  /** For messages. */
  get name(): string {
    return this.file.resource.name;
  }

  configuration(): ScriptConfiguration {
    return readScriptConfiguration(this.file.resource);
  }

  /** The SQL to run. `expectsPlaceholders` says that one without a value is worth a warning. */
  script(expectsPlaceholders: boolean): ScriptText {
    const script = this.#readText();
    const up = upPart(script.text, SqlLexer.of(this.#reading.dialect));
    if (up.length < script.text.length) {
      const line = lineCounter(script.text)(up.length);
      log.info(`${this.name}:${line} begins the way down, so the script runs only as far as that line.`);
    }
    if (this.#replaces) this.#reading.placeholders.check(up, this.name, expectsPlaceholders);
    return { ...script, text: this.#replace(up) };
  }

  get #replaces(): boolean {
    return this.configuration().placeholderReplacement ?? this.#reading.flyway.placeholderReplacement ?? true;
  }

  #replace(text: string): string {
    return this.#replaces ? this.#reading.placeholders.replace(text, path.posix.basename(this.file.script)) : text;
  }

  #readText(): ScriptText {
    const { dialect, flyway } = this.#reading;
    return readScriptText(this.file.resource, dialect, this.configuration().encoding ?? flyway.encoding);
  }
}

/** The CRC-32 of the lines without their ends, as a signed integer. */
function checksumOf(text: string): number {
  return crc32(text.replace(/[\r\n]+/g, '')) | 0;
}
