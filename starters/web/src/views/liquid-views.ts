import path from 'node:path';
import { type ResourceLoader, VernalError } from '@vernal/core';
import { didYouMean, isPlainObject, messageOf } from '@vernal/core/support';
import { filters, Liquid, LiquidError, type Template } from 'liquidjs';

const FOLDER = 'templates';

function fileOf(name: string, folder = FOLDER): string {
  return path.posix.join(folder, name.endsWith('.html') ? name : `${name}.html`);
}

/** Every template is read and parsed at start-up. A name only ever looks one up, so it cannot reach another file. */
export class LiquidViews {
  readonly #liquid: Liquid;
  readonly #templates = new Map<string, Template[]>();

  constructor(resources: ResourceLoader, contextPath: string) {
    const files = resources.getResources(`classpath:${FOLDER}/**/*.html`);
    const sources = new Map(files.map((file) => [file.name, file.readText()]));
    const read = (file: string): string => sources.get(file) ?? '';
    this.#liquid = new Liquid({
      root: FOLDER,
      cache: sources.size * 4 + 1,
      outputEscape: 'escape',
      ownPropertyOnly: false,
      strictFilters: true,
      globals: { contextPath },
      fs: {
        sep: '/',
        dirname: path.posix.dirname,
        resolve: (folder, name) => fileOf(name, folder),
        existsSync: (file) => sources.has(file),
        exists: (file) => Promise.resolve(sources.has(file)),
        readFileSync: read,
        readFile: (file) => Promise.resolve(read(file)),
      },
    });
    // Otherwise `| escape` would escape twice.
    for (const name of ['escape', 'escape_once']) {
      const handler = filters[name];
      if (typeof handler === 'function') this.#liquid.registerFilter(name, { raw: true, handler });
    }
    const faults: string[] = [];
    for (const [file, source] of sources) {
      try {
        this.#templates.set(file, this.#liquid.parse(source, file));
      } catch (error) {
        faults.push(explain(error, file));
      }
    }
    if (faults.length > 0) {
      throw new VernalError('VERNAL_TEMPLATE_SYNTAX', faults.join('\n'), {
        action: 'Correct the template. The language is Liquid: https://liquidjs.com/tags/overview.html',
      });
    }
  }

  async render(view: string, model: object): Promise<string> {
    const file = fileOf(view);
    const template = this.#templates.get(file);
    if (!template) {
      const hint = didYouMean(file, this.#templates.keys());
      throw new VernalError('VERNAL_NO_SUCH_TEMPLATE', `The view '${view}' has no template ${file}.${hint}`, {
        action: 'Create it in resources/templates. To send the text itself, add @ResponseBody() to the method.',
      });
    }
    try {
      // A copy, since tags such as increment write to the model.
      const scope: unknown = isPlainObject(model) ? { ...model } : model;
      return (await this.#liquid.render(template, scope as object)) as string;
    } catch (cause) {
      throw new VernalError('VERNAL_TEMPLATE_FAILED', explain(cause, file), {
        action: 'Correct the template, or the model that it is given.',
        cause,
      });
    }
  }
}

function explain(error: unknown, file: string): string {
  if (!(error instanceof LiquidError)) return `${file}: ${messageOf(error)}`;
  const reason = error.message
    .replace(/(, file:.*)?, line:\d+, col:\d+$/, '')
    .replace(/^ENOENT: Failed to lookup (".*") in .*/, 'there is no template $1');
  return `${error.token.file ?? file}:${error.token.getPosition()[0]}: ${reason}`;
}
