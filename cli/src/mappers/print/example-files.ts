const BASE_EXAMPLE = `import type { RawSql } from '@vernal/starter-mybatis';
import { ExampleCriteria } from './example-criteria.js';

/** What the \`…ByExample\` statements of MyBatis Generator read: groups of conditions, of which one must hold. */
export abstract class BaseExample<Column extends string> {
  /** Columns, each with its direction. Any other SQL has to be a \`rawSql()\`. */
  orderByClause?: string | RawSql;
  distinct = false;
  readonly oredCriteria: ExampleCriteria<Column>[] = [];

  /** Starts the first group. A later one counts only once it is given to \`or\`. */
  createCriteria(): ExampleCriteria<Column> {
    return this.oredCriteria.length === 0 ? this.or() : new ExampleCriteria();
  }

  or(criteria = new ExampleCriteria<Column>()): ExampleCriteria<Column> {
    this.oredCriteria.push(criteria);
    return criteria;
  }
}
`;

const COMPARISONS = Object.entries({
  EqualTo: '=',
  NotEqualTo: '<>',
  GreaterThan: '>',
  GreaterThanOrEqualTo: '>=',
  LessThan: '<',
  LessThanOrEqualTo: '<=',
  Like: 'like',
  NotLike: 'not like',
});

const method = (name: string, parameters: string, operator: string, operands: string): string => `
  and${name}(column: Column${parameters}): this {
    return this.#add(column, '${operator}', { ${operands} });
  }
`;

const METHODS = [
  method('IsNull', '', 'is null', 'noValue: true'),
  method('IsNotNull', '', 'is not null', 'noValue: true'),
  ...COMPARISONS.map(([name, operator]) => method(name, ', value: Value', operator, 'singleValue: true, value')),
  method('In', ', values: readonly Value[]', 'in', 'listValue: true, value: values'),
  method('NotIn', ', values: readonly Value[]', 'not in', 'listValue: true, value: values'),
  method('Between', ', from: Value, to: Value', 'between', 'betweenValue: true, value: from, secondValue: to'),
  method('NotBetween', ', from: Value, to: Value', 'not between', 'betweenValue: true, value: from, secondValue: to'),
];

const EXAMPLE_CRITERIA = `import { type RawSql, rawSql } from '@vernal/starter-mybatis';

type Value = string | number | bigint | boolean | Date;

interface Criterion {
  condition: RawSql;
  value?: Value | readonly Value[];
  secondValue?: Value;
  noValue?: boolean;
  singleValue?: boolean;
  betweenValue?: boolean;
  listValue?: boolean;
}

/** Conditions that must all hold. Java's \`andNameEqualTo(value)\` is \`andEqualTo('name', value)\`. */
export class ExampleCriteria<Column extends string> {
  readonly criteria: Criterion[] = [];

  get valid(): boolean {
    return this.criteria.length > 0;
  }
${METHODS.join('')}
  #add(column: Column, operator: string, operands: Omit<Criterion, 'condition'>): this {
    // The condition is put into the SQL as text.
    if (!/^[\\p{L}\\d_.]+$/u.test(column)) throw new TypeError('An example takes the name of a column.');
    this.criteria.push({ condition: rawSql(\`\${column} \${operator}\`), ...operands });
    return this;
  }
}
`;

/** What all Example classes share, by path. */
export const EXAMPLE_FILES: ReadonlyMap<string, string> = new Map([
  ['domain/base-example.ts', BASE_EXAMPLE],
  ['domain/example-criteria.ts', EXAMPLE_CRITERIA],
]);
