import type { FieldModel } from '@vernal/core/support';
import type { ResultSet, Row } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { type ColumnRead, fieldRead, readColumn } from '../results/column-read.js';
import { ColumnSet } from '../results/column-set.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import { MybatisError } from '../model/mybatis-error.js';
import { splitList } from '../model/statement-definition.js';
import { compileKeyProperty, type KeyProperty } from '../script/paths/key-property.js';
import { checkKeyField, checkSurplusKeys } from './check-key.js';

const lastName = (path: string): string => path.slice(path.lastIndexOf('.') + 1);
const snakeCase = (name: string): string => name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase();

/** Writes keys into a parameter, as a statement's or a `<selectKey>`'s `keyProperty` says. */
export class KeyWriter {
  readonly #configuration: MybatisConfiguration;
  readonly #statement: MappedStatement;
  readonly #properties: readonly KeyProperty[];
  readonly #paths: readonly string[];
  readonly #names: readonly string[];
  readonly #columns: readonly string[];
  readonly #reads = new Map<FieldModel, ColumnRead[]>();

  constructor(configuration: MybatisConfiguration, statement: MappedStatement) {
    const paths = splitList(statement.definition.keyProperty);
    this.#configuration = configuration;
    this.#statement = statement;
    this.#properties = paths.map((path) => compileKeyProperty(path));
    this.#paths = paths;
    this.#names = paths.map(lastName);
    this.#columns = splitList(statement.definition.keyColumn);
  }

  /** What to ask the connection for. */
  get generatedKeys(): true | readonly string[] {
    if (this.#columns.length > 0) return this.#columns;
    return this.#names.length === 1 ? true : this.#names.map(snakeCase);
  }

  writeGenerated(parameter: unknown, keys: readonly Row[]): void {
    const { place } = this.#statement;
    const width = keys[0]?.length ?? 0;
    for (const [index, property] of this.#properties.slice(0, width).entries()) {
      if (keys.length > 1) {
        const column = keys.map((row) => row[index]);
        checkSurplusKeys(place, this.#paths[index] as string, property.held(parameter), column);
      }
      property.assign(parameter, keys, (row, field, owner) => {
        if (field) return readColumn(this.#generatedRead(index, field), row);
        checkKeyField(place, owner, this.#names[index] as string);
        return row[index];
      });
    }
  }

  writeSelected(parameter: unknown, result: ResultSet): void {
    const [row, another] = result.rows;
    if (!row || another) {
      throw new MybatisError('VERNAL_BAD_SELECT_KEY', `A selectKey must give one row, not ${result.rows.length}.`, {
        action: 'Correct its query.',
      });
    }
    const columns = new ColumnSet(result.columns);
    const scope = { configuration: this.#configuration, columns, prefix: '', joined: false };
    const { place, definition } = this.#statement;
    const javaType = this.#properties.length === 1 ? definition.resultType : undefined;
    for (const [position, property] of this.#properties.entries()) {
      const name = this.#columns[position] ?? (this.#names[position] as string);
      const index = columns.indexOf('', name) ?? columns.indexOf('', snakeCase(name)) ?? position;
      if (index >= row.length) {
        throw new MybatisError('VERNAL_BAD_SELECT_KEY', `The selectKey gives no column for '${name}'.`, {
          action: 'Select one column for each keyProperty.',
        });
      }
      property.assign(parameter, [row], (_, field, owner) => {
        if (!field) checkKeyField(place, owner, this.#names[position] as string);
        return readColumn(fieldRead(scope, index, { place, javaType }, field, true), row);
      });
    }
  }

  #generatedRead(index: number, field: FieldModel): ColumnRead {
    const reads = this.#reads.get(field) ?? [];
    if (reads[index]) return reads[index];
    const columns = new ColumnSet(this.#names.map((name, at) => ({ name: this.#columns[at] ?? name })));
    const scope = { configuration: this.#configuration, columns, prefix: '', joined: false };
    this.#reads.set(field, reads);
    return (reads[index] = fieldRead(scope, index, { place: this.#statement.place }, field));
  }
}
