import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type CallSite, decoratorSite } from './call-site.js';
import { findPackageRoot } from './package-root.js';
import type { AbstractClass } from './types.js';

const sites = new WeakMap<AbstractClass, CallSite>();
const classesByFile = new Map<string, AbstractClass[]>();

/**
 * Notes the file in which a class is declared. Call it from a class decorator: scanning then finds the class, exported
 * or not, and errors can name its file.
 */
export function recordDeclaration(type: AbstractClass): void {
  if (sites.has(type)) return;
  const site = decoratorSite(recordDeclaration);
  if (!site) return;
  sites.set(type, site);
  const classes = classesByFile.get(site.file);
  if (classes) classes.push(type);
  else classesByFile.set(site.file, [type]);
}

/** The running (compiled) file of a decorated class. */
export function declaringFile(type: AbstractClass): string | undefined {
  return sites.get(type)?.file;
}

/** The decorated classes of a module that has been evaluated, in the order written. */
export function classesDeclaredIn(file: string): readonly AbstractClass[] {
  return classesByFile.get(file) ?? [];
}

/** Every class with a class decorator, in the modules that have been evaluated. */
export function declaredClasses(): AbstractClass[] {
  return [...classesByFile.values()].flat();
}

/** `src/orders/order-service.ts`, from the package's root. It reads source maps, so keep it off hot paths. */
export function sourceFileOf(type: AbstractClass): string | undefined {
  const site = sites.get(type);
  if (!site) return undefined;
  const source = originalFile(site);
  return path.relative(findPackageRoot(path.dirname(source)) ?? path.dirname(source), source);
}

/** The `diagnosis` of an error or a warning about a class. */
export function diagnosisOf(type: AbstractClass | undefined): { readonly place?: { readonly file: string } } {
  const file = type && sourceFileOf(type);
  return file === undefined ? {} : { place: { file } };
}

/** `OrderService (src/orders/order-service.ts)`. It reads source maps, so keep it for messages. */
export function describeClass(type: AbstractClass): string {
  return withFile(type.name || 'An anonymous class', type);
}

/** `OrderService.place (src/orders/order-service.ts)` */
export function describeMember(type: AbstractClass, member: string | symbol): string {
  return withFile(`${type.name || 'An anonymous class'}.${String(member)}`, type);
}

function withFile(label: string, type: AbstractClass): string {
  const file = sourceFileOf(type);
  return file === undefined ? label : `${label} (${file})`;
}

function originalFile({ file, frame }: CallSite): string {
  try {
    const map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')) as SourceMapPayload);
    const entry = map.findEntry((frame.getLineNumber() ?? 1) - 1, (frame.getColumnNumber() ?? 1) - 1);
    if (!('originalSource' in entry)) return file;
    const source = entry.originalSource;
    return source.startsWith('file:') ? fileURLToPath(source) : path.resolve(path.dirname(file), source);
  } catch {
    return file; // no source map: the compiled file is the best place to name
  }
}
