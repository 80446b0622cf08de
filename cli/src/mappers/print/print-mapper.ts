import type { Decorator, MapperModel, Method, Parameter, Result } from '../model/code.js';
import type { SourceFile } from './source-file.js';
import { bracketed, indented, literalText, propertyName, quoted, variableNames, WIDTH } from './source-text.js';

/** A parameter of one of these names would hide the function that a body calls. */
const RESULTS = ['affected', 'cursor', 'keyed', 'many', 'one'];

export function printMapper(mapper: MapperModel, base: MapperModel | undefined, file: SourceFile): string {
  const decorators = [{ name: 'Mapper', args: [mapper.namespace] }, ...mapper.decorators];
  const isInherited = ({ name }: Method) => base?.methods.some((it) => it.name === name) ?? false;
  const methods = mapper.methods.map((method) => indented(printMethod(method, isInherited(method), file))).join('\n\n');
  const heritage = base ? ` extends ${file.useClass(base, true)}` : '';
  const head = decorators.map((it) => printDecorator(it, file));
  return [...head, `export class ${file.className}${heritage} {${methods && `\n${methods}\n`}}`].join('\n');
}

function printDecorator({ name, args }: Decorator, file: SourceFile): string {
  return bracketed(`@${file.use(name)}(`, args.map(literalText), ')', WIDTH - 2);
}

function printMethod(
  { name, parameters, result, decorators, guesses }: Method,
  overrides: boolean,
  file: SourceFile,
): string {
  const open = `${overrides ? 'override ' : ''}${propertyName(name)}(`;
  return [
    ...guesses.map((guess) => file.guess(name, guess)),
    ...decorators.map((it) => printDecorator(it, file)),
    `${bracketed(open, printParameters(parameters, result, file), ')', WIDTH - 4)} {`,
    `  return ${printResult(result, file)};`,
    '}',
  ].join('\n');
}

function printParameters(parameters: readonly Parameter[], result: Result, file: SourceFile): string[] {
  const names = parameters.map(({ name }) => name);
  const variables = variableNames(
    parameters.map(({ name, variable }) => variable ?? name),
    RESULTS.filter((it) => it === result.kind),
  );
  const isLone = names.filter((name) => name !== 'rowBounds').length === 1;
  return parameters.map(({ name, type, isNamed, isOptional }, at) => {
    const needsName = isLone ? isNamed : variables[at] !== name;
    const decorator = needsName ? `@${file.use('Param')}(${quoted(name)}) ` : '';
    const mayBeLeftOut = parameters.slice(at).every((it) => it.isOptional);
    const text = file.typeText(type) + (isOptional && !mayBeLeftOut && type !== 'unknown' ? ' | undefined' : '');
    return `${decorator}${variables[at]}${mayBeLeftOut ? '?' : ''}: ${text}`;
  });
}

function printResult(result: Result, file: SourceFile): string {
  const call = file.use(result.kind);
  if (!('row' in result)) return `${call}()`;
  const { type, value } = result.row;
  const key = result.kind === 'keyed' ? [quoted(result.key)] : [];
  const given = typeof type === 'object' && type.kind === 'class' ? file.useClass(type.model, true) : value;
  if (given) return `${call}(${[given, ...key].join(', ')})`;
  const isPlain = typeof type === 'object' && type.kind === 'record';
  return `${call}${isPlain ? '' : `<${file.typeText(type)}>`}(${key.join('')})`;
}
