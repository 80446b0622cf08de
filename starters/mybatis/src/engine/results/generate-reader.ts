import type { Row } from '@vernal/starter-jdbc';
import type { MybatisSettings } from '../model/settings.js';
import { LazyValue } from '../types/lazy.js';
import type { ColumnRead } from './column-read.js';
import type { MappingScope, NestedLoads, RowFunction } from './mapping-scope.js';
import type { SelectPlan } from './nested-select.js';
import type { ObjectPlan } from './object-plan.js';
import { isPlainStore, propertyWriter } from './property-writer.js';

export interface ObjectReader {
  /** Makes the object, even of a row of NULLs. */
  readonly create: RowFunction;
  /** Whether the row holds such an object. */
  readonly present: RowFunction<boolean>;
}

/**
 * Writes a plan out as functions, so that each property store meets one shape only. The source holds column numbers
 * and property names as JSON strings; every other thing is passed in as a value.
 */
export function generateReader(plan: ObjectPlan, { settings, types }: MappingScope['configuration']): ObjectReader {
  const constants: unknown[] = [];
  const constant = (value: unknown) => `c${constants.push(value) - 1}`;
  const converted = ({ convert, ready }: ColumnRead) => {
    if (!convert) return 'v';
    return `${ready ? `typeof v === ${JSON.stringify(ready)} ? v : ` : ''}${constant(convert)}(v)`;
  };
  const valueOf = (read: ColumnRead) => `((v = row[${read.index}]) === null ? null : ${converted(read)})`;
  const store = (property: string, value: string) =>
    !isPlainStore(property, plan)
      ? `${constant(propertyWriter(property, plan))}.set(o, ${value});`
      : `o[${JSON.stringify(property)}] = ${value};`;

  const lines = ['let v;'];
  if (plan.scalar) lines.push(`const o = ${valueOf(plan.scalar)};`);
  else if (!plan.type) lines.push('const o = {};');
  else {
    for (const [position, argument] of plan.args.entries()) {
      const value =
        typeof argument === 'function' ? `${constant(argument)}(row, loads)` : argument && valueOf(argument);
      lines.push(`const a${position} = ${value};`);
    }
    if (plan.args.some((argument) => typeof argument === 'function')) lines.push('if (loads?.incomplete) return {};');
    const args = plan.args.map((_, position) => `a${position}`).join();
    lines.push(
      types.objectFactory && plan.type !== Map
        ? `const o = ${constant(types.objectFactory)}.create(${constant(plan.type)}, [${args}]);`
        : `const o = new ${constant(plan.type)}(${args});`,
    );
  }
  for (const property of plan.lazyProperties ?? []) lines.push(store(property, 'null'));
  for (const read of plan.assignments) {
    lines.push(
      settings.callSettersOnNulls
        ? store(read.property, valueOf(read))
        : `if ((v = row[${read.index}]) !== null) ${store(read.property, converted(read))}`,
    );
  }
  for (const select of plan.selects) lines.push(`${constant(deferring(select, plan, settings))}(o, row, loads);`);

  const signs = [
    ...plan.valueIndexes.map((index) => `row[${index}] !== null`),
    ...plan.args.flatMap((argument) =>
      typeof argument === 'function' ? `${constant(argument)}(row, loads) !== null || loads?.incomplete === true` : [],
    ),
    ...(plan.probes ?? []).map((select) => `${constant(finding(select))}(row, loads)`),
  ];
  const present = settings.returnInstanceForEmptyRow && !plan.scalar ? 'true' : signs.join(' || ') || 'false';
  const source = `'use strict';
    const [${constants.map((_, index) => `c${index}`).join()}] = constants;
    return { create(row, loads) { ${lines.join('\n')} return o; }, present: (row, loads) => ${present} };`;
  return new Function('constants', source)(constants) as ObjectReader;
}

function finding(select: SelectPlan): RowFunction<boolean> {
  return (row, loads) => {
    const parameter = select.parameter(row);
    return parameter !== null && loads.finds(select, parameter);
  };
}

function deferring(select: ObjectPlan['selects'][number], plan: ObjectPlan, { callSettersOnNulls }: MybatisSettings) {
  const writer = propertyWriter(select.property, plan);
  const field = propertyWriter(select.property, { type: plan.type });
  const isLazyList = select.collection && plan.lazyProperties?.includes(select.property);
  return (target: object, row: Row, loads: NestedLoads): void => {
    const assign = (value: unknown) => {
      if (value === null && !callSettersOnNulls) return;
      writer.set(target, Array.isArray(value) && writer.get(target) instanceof Set ? new Set(value) : value);
    };
    const parameter = select.parameter(row);
    if (parameter === null) assign(isLazyList ? [] : null);
    else if (select.onDemand) field.set(target, new LazyValue(undefined, loads.loader(select, parameter)));
    else loads.defer(select, parameter, assign);
  };
}
