import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Annotation } from '../annotations/index.js';
import {
  Component,
  Configuration,
  type ConfigurationContext,
  Repository,
  Service,
  type TypeFilter,
} from '../context/index.js';
import { scanComponents } from '../context/scanning/scan-components.js';
import { type AbstractClass, type Class, declaringFile } from '../reflection/index.js';
import type { ClassResolver } from './class-resolver.js';
import type { Entry } from './collect-entries.js';
import { resolveAt } from './resolve-at.js';
import { badXml, childrenNamed, choice, flag, type Tag, warnUnused, words } from './tag.js';

const STEREOTYPES = new Map<string, Pick<Annotation, 'valuesOn'>>([
  ['org.springframework.stereotype.Component', Component],
  ['org.springframework.stereotype.Service', Service],
  ['org.springframework.stereotype.Repository', Repository],
  ['org.springframework.context.annotation.Configuration', Configuration],
]);

/** The classes that a `<context:component-scan>` finds. */
export async function scanFromXml(
  entry: Entry,
  importing: Class,
  context: ConfigurationContext,
  classes: ClassResolver,
): Promise<Class[]> {
  const { tag } = entry;
  const { root, environment, scanner } = context;
  if (flag(tag, 'annotation-config') === false) warnUnused(tag, ['annotation-config'], 'decorators are always read');
  const filters = (name: string) =>
    Promise.all(childrenNamed(tag, name).map((each) => readFilter(each, entry, classes)));
  const file = declaringFile(importing);
  const isInRoot = file?.startsWith(root + path.sep);
  const basePackages = words(resolveAt(environment, tag, tag.attributes['base-package'] ?? '')).map((name) => {
    // As for `class`, a path is first tried from the root; so is any name, when the importing class is elsewhere.
    if (name === '.' || (isInRoot && !name.startsWith('.'))) return name;
    const folder = name.includes('/') ? name : name.replaceAll('.', '/');
    return [path.resolve(root, folder), path.resolve(root, 'dist', folder)].find((each) => existsSync(each)) ?? name;
  });
  const options = {
    basePackages,
    useDefaultFilters: flag(tag, 'use-default-filters'),
    includeFilters: await filters('context:include-filter'),
    excludeFilters: await filters('context:exclude-filter'),
  };
  return scanComponents(scanner, options, file ? importing : undefined);
}

async function readFilter(tag: Tag, entry: Entry, classes: ClassResolver): Promise<TypeFilter> {
  const expression = tag.attributes.expression ?? '';
  const type = choice(tag, 'type', ['annotation', 'assignable', 'regex', 'custom']);
  if (type === 'assignable') return { assignableTo: await classes.class(expression, tag, entry) };
  if (type === 'regex') return regexFilter(expression, tag);
  const found = STEREOTYPES.get(expression) ?? (await classes.export(expression, tag, entry));
  if (typeof found === 'function' && type === 'custom') return found as TypeFilter;
  if (typeof found === 'function' && 'valuesOn' in found) return { annotation: found as Annotation };
  throw badXml(
    tag,
    `${expression} is not a ${type === 'custom' ? 'function' : 'decorator'}.`,
    'Correct the expression or the type.',
  );
}

/** Spring matches the qualified name: here, the class's name after any number of its folders. */
function regexFilter(expression: string, tag: Tag): TypeFilter {
  let pattern: RegExp;
  try {
    pattern = new RegExp(`(?:^|\\.)(?:${expression})$`);
  } catch {
    throw badXml(tag, `${expression} is not a regular expression.`, 'Correct the expression.');
  }
  return (type: AbstractClass) =>
    pattern.test([...path.dirname(declaringFile(type) ?? '').split(path.sep), type.name].join('.'));
}
