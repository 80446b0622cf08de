import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { didYouMean, messageOf, VernalError } from '../errors/index.js';

/** The URL that `import(specifier)` would load from a module in `folder`. */
export async function resolveModule(specifier: string, folder: string): Promise<string> {
  if (specifier.startsWith('.') || path.isAbsolute(specifier))
    return pathToFileURL(path.resolve(folder, specifier)).href;
  const { resolve } = await import('import-meta-resolve');
  return resolve(specifier, pathToFileURL(path.join(folder, 'index.js')).href);
}

/** A module's exports, with those of a CommonJS module that Node could not detect. */
export async function importModule(url: string): Promise<Record<string, unknown>> {
  const namespace = (await import(url)) as Record<string, unknown>;
  return typeof namespace.default === 'object' ? { ...namespace, ...namespace.default } : { ...namespace };
}

/**
 * Loads `./module.js#Export` or `package#Export` as seen from `folder`; without `#`, the default export.
 * `place` says where the reference was written.
 */
export async function importExport(reference: string, folder: string, place: string): Promise<unknown> {
  const [specifier = '', name = 'default'] = reference.split(/#(?=[^#]*$)/);
  let exports: Record<string, unknown>;
  try {
    exports = await importModule(await resolveModule(specifier, folder));
  } catch (cause) {
    if (cause instanceof VernalError) throw cause;
    throw new VernalError('VERNAL_CANNOT_IMPORT', `${place}: ${specifier} cannot be loaded. ${messageOf(cause)}`, {
      action: 'Correct the path, and check that the module is built and that its dependencies are installed.',
      cause,
    });
  }
  if (Object.hasOwn(exports, name) && exports[name] !== undefined) return exports[name];
  const message = `${place}: ${specifier} does not export ${name}.${didYouMean(name, Object.keys(exports))}`;
  throw new VernalError('VERNAL_CANNOT_IMPORT', message, { action: 'Correct the name after #, or export it.' });
}
