import { simpleName } from '@vernal/core/support';
import { classOf } from '../infer/class-table.js';
import type { ClassModel, Field, Literal, Type } from '../model/code.js';
import { isIdentifier } from '../model/names.js';
import { printFieldDecorator } from './print-field-decorator.js';
import { CORE, type SourceFile } from './source-file.js';
import { bracketed, indented, literalText, propertyName, quoted, variableNames, WIDTH } from './source-text.js';

const OPEN = "its columns' names are not all known. With every field only declared, it takes each column as it comes";

/** A result class, a parameter class or an enum. */
export function printClass(model: ClassModel, file: SourceFile): string {
  const { className } = file;
  if (model.constants) {
    return `export enum ${className} {\n${model.constants.map((it) => `  ${propertyName(it)} = ${quoted(it)},\n`).join('')}}`;
  }
  const head = [...new Set(model.guesses), ...(model.isOpen ? [OPEN] : [])].map((it) => file.guess(className, it));
  // XML finds a class by its name, so one that has lost it needs an alias.
  if (className.toLowerCase() !== simpleName(model.javaName).toLowerCase()) {
    head.push(`@${file.use('Alias')}(${quoted(model.javaName)})`);
  }
  const members = [...model.fields.values()]
    .filter(({ name }) => !/^(constructor|__proto__)$/.test(name))
    .map((field) => printField(field, model, file));
  if (model.isOpen && !model.base) members.push('[column: string]: unknown;');
  if (model.constructorParameters?.length) members.push(`\n${printConstructor(model, file)}`);
  const body = members.length > 0 ? `{\n${indented(members.join('\n'))}\n}` : '{}';
  return [...head, `export class ${className}${printBase(model, file)} ${body}`].join('\n');
}

function printBase({ base, exampleColumns }: ClassModel, file: SourceFile): string {
  if (!exampleColumns) return base ? ` extends ${file.useClass(base, true)}` : '';
  const columns = [...exampleColumns].map(quoted);
  const union = columns.join(' | ') || 'string';
  const argument = union.length < WIDTH - 60 ? union : `\n${columns.map((it) => `  | ${it}\n`).join('')}`;
  return ` extends ${file.use('BaseExample', './base-example.js')}<${argument}>`;
}

/** A field starts unset, as in Java: `<if test="id != null">` depends on it. */
function printField(field: Field, owner: ClassModel, file: SourceFile): string {
  const { name, type: inferred = 'unknown', initial, guess } = field;
  const isSet = typeof inferred === 'object' && inferred.kind === 'set';
  const type: Type = isSet && owner.isOpen ? { kind: 'array', of: inferred.of } : inferred;
  const decorator = printFieldDecorator(field, type, owner, file);
  const key = propertyName(name);
  let typeText = file.typeText(type);
  // Decorator metadata would read the class while the modules of a cycle are still loading.
  if (decorator && classOf(type) && !classOf(type)?.constants)
    typeText = `${file.use('Ref', CORE, false)}<${typeText}>`;
  let text = `${key}?: ${typeText};`;
  if (owner.isOpen) text = `declare ${text}`;
  else if (isSet) text = `${key} = new ${typeText}();`;
  else if (initial !== undefined) text = `${key} = ${literalText(JSON.parse(initial) as Literal)};`;
  if (decorator) text = `${decorator}${`  ${decorator} ${text}`.length > WIDTH ? '\n' : ' '}${text}`;
  return guess ? `${text} ${file.guess(name, guess)}` : text;
}

function printConstructor(model: ClassModel, file: SourceFile): string {
  const names = model.constructorParameters ?? [];
  const variables = variableNames(names);
  const find = (owner: ClassModel | undefined, name: string): Field | undefined =>
    owner && (owner.fields.get(name) ?? find(owner.base, name));
  const parameters = names.map(
    (name, at) => `${variables[at]}?: ${file.typeText(find(model, name)?.type ?? 'unknown')}`,
  );
  const assignments = names.map((name, at) => {
    const target = isIdentifier(name) ? `this.${name}` : `this[${quoted(name)}]`;
    return `if (${variables[at]} != null) ${target} = ${variables[at]};`;
  });
  const body = [...(model.base ? ['super();'] : []), ...assignments].join('\n');
  return `${bracketed('constructor(', parameters, ')', WIDTH - 4)} {\n${indented(body)}\n}`;
}
