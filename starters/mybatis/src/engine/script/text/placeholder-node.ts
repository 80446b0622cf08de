import { asDecimal, decimalFieldTest } from '../paths/decimal-field.js';
import type { Frame } from '../render/frame.js';
import { parsePlaceholder } from './parse-placeholder.js';
import { parsePath, readSteps } from '../paths/property-path.js';
import { RawSql } from '../model/raw-sql.js';
import type { Scope } from '../render/scope.js';
import { excerpt, locateFault } from '../model/script-error.js';
import type { SqlNode } from '../render/sql-node.js';
import type { ParameterMapping, SourcePlace } from '../model/sql-source.js';

/** One `#{content}`. */
export function placeholderNode(content: string, place: SourcePlace, scope: Scope): SqlNode {
  const subject = `#{${excerpt(content)}}`;
  let mapping: ParameterMapping;
  let path: [string, ...string[]];
  try {
    mapping = parsePlaceholder(content, place);
    path = parsePath(mapping.property);
  } catch (error) {
    throw locateFault('VERNAL_INVALID_PLACEHOLDER', place, `${subject} is not valid`, error);
  }
  const [name, ...steps] = path;
  const local = scope.local(name);
  const readRoot = scope.reader(name);
  scope.findings.mappings.push(mapping);
  if (!local) scope.refer({ name, member: steps[0], kind: 'placeholder', file: place.file, line: place.line });

  const [ownerSteps, lastStep] = [steps.slice(0, -1), steps.slice(-1)];
  const isUntyped = (mapping.typeHandler ?? mapping.javaType ?? mapping.jdbcType) === undefined;
  const isDecimalIn = isUntyped && (steps.length > 0 || !local) ? decimalFieldTest(lastStep[0] ?? name) : undefined;

  const read = (frame: Frame): unknown => {
    try {
      let owner = frame.parameter;
      let value = readRoot(frame);
      // A lone value answers to a whole path, as in MyBatis.
      if (steps.length > 0 && !(frame.isScalar && value === frame.parameter)) {
        owner = readSteps(value, ownerSteps);
        value = readSteps(owner, lastStep);
      }
      if (typeof value === 'string') return isDecimalIn?.(owner) ? asDecimal(value) : value;
      return value instanceof RawSql ? value.toString() : (value ?? null);
    } catch (error) {
      throw locateFault('VERNAL_PARAMETER_UNREADABLE', place, `${subject} cannot be read`, error);
    }
  };
  const write: SqlNode['write'] = (replay) => replay.placeholder(mapping);
  if (mapping.mode === 'OUT') return { run: (frame) => void frame.values.push(null), write };
  if (!local || local.assigned) return { run: (frame) => void frame.values.push(read(frame)), write };
  // Its <bind> comes later in the statement, which MyBatis allows.
  return {
    run(frame) {
      const slot = frame.values.push(null) - 1;
      (frame.postponed ??= []).push(() => (frame.values[slot] = read(frame)));
    },
    write,
  };
}
