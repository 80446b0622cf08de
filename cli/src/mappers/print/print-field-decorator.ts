import { classOf, lineageOf } from '../infer/class-table.js';
import type { ClassModel, Field, Type } from '../model/code.js';
import { CORE, type SourceFile } from './source-file.js';
import { quoted } from './source-text.js';

const CLASSES = new Map(
  Object.entries({
    string: 'String',
    'string | RawSql': 'String',
    number: 'Number',
    bigint: 'BigInt',
    boolean: 'Boolean',
    Date: 'Date',
    Buffer: 'Buffer',
  }),
);

/** The `@Field` that gives a field its type at run time, with or without decorator metadata. */
export function printFieldDecorator(field: Field, type: Type, owner: ClassModel, file: SourceFile): string | undefined {
  const nested = classIn(type);
  if (nested && nested !== owner && leadsToSubclass(nested, owner)) return undefined;
  // A wrong guess must not refuse or alter a column. An open class shows only the fields that have a decorator.
  const isGuessed = field.guess !== undefined && typeof type === 'string';
  if (isGuessed && !owner.isOpen) return undefined;
  const text = isGuessed ? 'Object' : (exactText(field, type, file) ?? runtimeText(type, file));
  return `@${file.use('Field', CORE)}({ type: ${nested && !nested.constants ? '() => ' : ''}${text} })`;
}

function exactText({ exactType }: Field, type: Type, file: SourceFile): string | undefined {
  return exactType && type === (exactType === 'Integer' ? 'number' : 'string') ? file.use(exactType, CORE) : undefined;
}

function runtimeText(type: Type, file: SourceFile): string {
  if (typeof type === 'string') return CLASSES.get(type) ?? 'Object';
  if (type.kind === 'object') return 'Object';
  if (type.kind !== 'class') {
    return `${file.use(type.kind === 'record' ? 'mapOf' : 'listOf', CORE)}(${runtimeText(type.of, file)})`;
  }
  const { constants } = type.model;
  if (constants) return `${file.use('enumOf', CORE)}(${constants.map(quoted).join(', ')})`;
  return hasFields(type.model) ? file.useClass(type.model, true) : 'Object';
}

const hasFields = (model: ClassModel): boolean => lineageOf(model).some(({ fields }) => fields.size > 0);

function classIn(type: Type | undefined): ClassModel | undefined {
  return typeof type === 'object' && 'of' in type ? classIn(type.of) : classOf(type);
}

/** Importing such a class could load the subclass before its base exists. */
function leadsToSubclass(start: ClassModel, base: ClassModel): boolean {
  const reached = new Set([start]);
  for (const model of reached) {
    if (model.base === base) return true;
    for (const next of [model.base, ...[...model.fields.values()].map(({ type }) => classIn(type))]) {
      if (next) reached.add(next);
    }
  }
  return false;
}
