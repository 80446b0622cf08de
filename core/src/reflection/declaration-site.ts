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

/** `OrderService (src/orders/order-service.ts)`. It reads source maps, so keep it for messages. */
export function describeClass(type: AbstractClass): string {
  const name = type.name || 'An anonymous class';
  const site = sites.get(type);
  if (!site) return name;
  const source = originalFile(site);
  return `${name} (${path.relative(findPackageRoot(path.dirname(source)) ?? path.dirname(source), source)})`;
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
