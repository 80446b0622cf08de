import { simpleName, type XmlElement } from '@vernal/core/support';
import type { ClassModel, Parameter, Type } from '../model/code.js';
import { camelCase } from '../model/names.js';
import { Usage } from '../model/usage.js';
import { descendantsOf } from '../xml/mapper-files.js';
import { classOf, fieldsOf } from './class-table.js';
import type { Context } from './context.js';
import { allowingRawSql, declaredType } from './value-guesser.js';

interface Guessed {
  readonly parameters: Parameter[];
  /** Unset where the XML leaves no doubt. */
  readonly guess?: string;
}

const MAX_POSITIONAL = 3;
const GUESS = 'its parameters, from what the statement reads';

/** The parameters of a statement that has no Java method. */
export function guessParameters(context: Context, namespace: string, statement: XmlElement, usage: Usage): Guessed {
  const { classes, values, files } = context;
  const [parameterMap] = files.find('parameterMap', statement.attributes.parameterMap, namespace);
  for (const { attributes } of parameterMap ? descendantsOf(parameterMap.element) : []) {
    const { property = '', javaType, jdbcType, mode = '' } = attributes;
    const isWritten = mode.endsWith('OUT');
    Object.assign(usage.member(property), { javaType, jdbcType, isWritten, isOptional: isWritten });
  }
  const written = statement.attributes.parameterType ?? parameterMap?.element.attributes.type;
  const unwritten = usage.members.has('oredCriteria') ? exampleOf(context, namespace) : undefined;
  const declared: Type | undefined =
    written === undefined ? unwritten && { kind: 'class', model: unwritten } : classes.named(written);
  const model = classOf(declared);
  const roots = [...usage.members];
  const [name, only] = roots.length === 1 && roots[0] ? roots[0] : ['value', usage];
  const isWhole = only.members.size === 0 && !only.isWritten;

  const isField = name === 'oredCriteria' || (model && fieldsOf(model).some((field) => field.name === name));
  if (isWhole && only.element && !isField) {
    return { parameters: [listParameter(context, name, only, declared)], guess: GUESS };
  }
  const isNested = !isField && roots.length > 0 && roots.every(([, it]) => it.members.size > 0 || it.element);
  if (
    declared &&
    model &&
    !model.constants &&
    !(isNested && !fieldsOf(model).some((it) => usage.members.has(it.name)))
  ) {
    values.absorb(declared, usage);
    return {
      parameters: [{ name: camelCase(simpleName(model.javaName)), type: declared, isOptional: usage.isOptional }],
    };
  }
  if (roots.length === 0 && !usage.isOptional && !/[#$]\{\s*_parameter/.test(JSON.stringify(statement)))
    return { parameters: [] };
  const isMap = typeof declared === 'object' && declared.kind === 'record';
  if (isWhole && !isMap) {
    const type = typeof declared === 'string' || model ? declared : declaredType(only);
    const byName = /By(\p{Lu}\w*)$/u.exec(statement.attributes.id ?? '')?.[1];
    const parameter = {
      name: name === 'value' && byName ? camelCase(byName) : name,
      type: allowingRawSql(type ?? values.guess(name, only, true), only),
      isOptional: only.isOptional,
    };
    return { parameters: [parameter], guess: type ? undefined : GUESS };
  }
  const positions = roots.map(([root]) => /^(param|arg|)(\d)$/.exec(root));
  if (roots.length > 0 && positions.every(Boolean)) {
    const prefix = positions[0]?.[1] ?? '';
    const first = Number(prefix === 'param');
    const length = Math.max(...positions.map((it) => Number(it?.[2]))) - first + 1;
    const names = Array.from({ length }, (_, at) => `${prefix}${at + first}`);
    return {
      parameters: names.map((it) => ({ name: it, type: values.guess('', usage.member(it), true) })),
      guess: GUESS,
    };
  }
  const isObject = roots.length > MAX_POSITIONAL || roots.some(([, it]) => it.isWritten) || (isMap && !isNested);
  if (isObject || roots.length === 0) {
    const fitting = isMap ? undefined : values.classFor('', usage);
    const type = fitting ? values.guess('', usage, true) : roots.length > 0 ? values.objectOf(usage, true) : declared;
    return {
      parameters: [{ name: fitting ? camelCase(simpleName(fitting.javaName)) : 'params', type: type ?? 'unknown' }],
      guess: GUESS,
    };
  }
  const parameters = roots.map(([root, it]): Parameter => {
    const owner = it.members.has('oredCriteria')
      ? exampleOf(context, namespace)
      : roots.length === 1
        ? model
        : recordOf(context, namespace, root);
    const type: Type = owner ? { kind: 'class', model: owner } : values.guess(root, it, true);
    values.absorb(type, it);
    return { name: root, type, isNamed: true, isOptional: it.isOptional };
  });
  return {
    parameters,
    guess: roots.length > 1 ? 'its parameters and their order, from what the statement reads' : GUESS,
  };
}

/** The `parameterType` of a statement that iterates its parameter is often that of the elements. */
function listParameter({ values }: Context, root: string, usage: Usage, declared: Type | undefined): Parameter {
  const item = usage.itemName ?? 'item';
  const isAnonymous = /^(list|array|collection|value)$/.test(root) && !usage.isMap;
  const name = isAnonymous ? (item.endsWith('s') ? `${item}List` : `${item}s`) : root;
  const isRead = (usage.element ?? new Usage()).members.size > 0;
  const fits = !usage.isMap && (isRead ? classOf(declared) : typeof declared === 'string');
  const type: Type = declared && fits ? { kind: 'array', of: declared } : values.guess(name, usage, true);
  values.absorb(type, usage);
  return { name, type, isNamed: usage.isMap && root !== 'value' };
}

/** MyBatis Generator's `updateByExample` names no types, but its neighbours do. */
function exampleOf({ files, classes }: Context, namespace: string): ClassModel | undefined {
  const statements = [...(files.statements.get(namespace)?.values() ?? [])].flat();
  const name = statements
    .map(({ attributes }) => attributes.parameterType)
    .find((it) => /(Example|Criteria)$/.test(it ?? ''));
  return classOf(classes.named(name ?? `${namespace.replace(/(Mapper|Dao)$/, '')}Example`));
}

function recordOf({ files, results }: Context, namespace: string, name: string): ClassModel | undefined {
  const [map] = ['ResultMapWithBLOBs', 'BaseResultMap'].flatMap((id) => files.find('resultMap', id, namespace));
  return map && /^(record|row)$/.test(name) ? classOf(results.read(map)) : undefined;
}
