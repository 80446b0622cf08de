import { realpathSync, statSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { bind, Duration, type Environment, listOf, type ResourceLoader } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from 'fastify';

const PREFIX = 'spring.web.resources';
const DEFAULT_LOCATIONS = ['classpath:/static/', 'classpath:/public/'];

export interface StaticFile {
  readonly root: string;
  /** Below the root, as the file system spells them. */
  readonly segments: readonly string[];
}

const isPlain = (segment: string): boolean => /^[^./\\\0][^/\\\0]*$/.test(segment);

/** The files of the application's static folders, then of each starter's. */
export class StaticFiles {
  readonly #roots: readonly string[];
  readonly #maxAge: number;

  constructor(environment: Environment, resources: ResourceLoader) {
    const isOn = bind(environment, `${PREFIX}.add-mappings`, Boolean) ?? true;
    const locations = bind(environment, `${PREFIX}.static-locations`, listOf(String)) ?? DEFAULT_LOCATIONS;
    const folders = locations.flatMap((location) => {
      if (location.startsWith('file:')) return resources.getResource(location).path;
      return resources.classpath.map((root) => path.join(root, location.replace(/^classpath\*?:/, '')));
    });
    const existing = folders.filter((folder) => statSync(folder, { throwIfNoEntry: false })?.isDirectory());
    this.#roots = isOn ? existing.map((folder) => realpathSync.native(folder)) : [];
    // As in Spring Boot, a bare number is seconds here.
    const period = bind(environment, `${PREFIX}.cache.period`, Duration) ?? 0;
    this.#maxAge = /^\d+$/.test(environment.getProperty(`${PREFIX}.cache.period`, '')) ? period * 1000 : period;
  }

  get isEmpty(): boolean {
    return this.#roots.length === 0;
  }

  async find(requested: readonly string[]): Promise<StaticFile | undefined> {
    const wanted = requested.at(-1) ? requested : [...requested.slice(0, -1), 'index.html'];
    if (!wanted.every(isPlain)) return undefined;
    for (const root of this.#roots) {
      const file = await realpath(path.join(root, ...wanted)).catch(() => undefined);
      if (!file) continue;
      // Checked again, since a link may lead out of the folder or to a dotfile.
      const segments = path.relative(root, file).split(path.sep);
      if (!file.startsWith(root) || !segments.every(isPlain)) continue;
      if ((await stat(file)).isFile()) return { root, segments };
    }
    return undefined;
  }

  /** With validators and ranges. */
  async send({ root, segments }: StaticFile, request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { default: send } = await import('@fastify/send');
    const location = `/${segments.map(encodeURIComponent).join('/')}`;
    const result = await send(request.raw, location, { root, index: false, maxAge: this.#maxAge });
    if (result.type === 'error') {
      const range = result.headers['Content-Range'];
      if (range) reply.header('content-range', range);
      throw Object.assign(new Error('The file cannot be sent as requested.'), { statusCode: result.statusCode });
    }
    await reply.code(result.statusCode).headers(result.headers).send(result.stream);
  }
}
