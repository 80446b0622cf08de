import { statSync } from 'node:fs';
import { lazyRequire } from '../../reflection/lazy-require.js';
import type { Resource } from '../../resources/index.js';
import { LIMITS } from '../sources/limits.js';
import { Origin } from '../sources/origin.js';
import type { PropertySource } from '../sources/property-source.js';
import { VariablesPropertySource } from '../sources/variables-property-source.js';

const dotenv = lazyRequire<typeof import('dotenv')>('dotenv');

/** The variables of a `.env` file, if there is one. A folder of that name is usually Python's. */
export function loadDotenv(resource: Resource): PropertySource | undefined {
  if (!resource.exists() || statSync(resource.path).isDirectory()) return undefined;
  const text = resource.readText({ maxBytes: LIMITS.fileBytes });
  const lines = new Map<string, number>();
  for (const [index, line] of text.split('\n').entries()) {
    const name = /^\s*(?:export\s+)?([\w.-]+)\s*[=:]/.exec(line)?.[1];
    if (name) lines.set(name, index + 1);
  }
  return new VariablesPropertySource(resource.path, dotenv().parse(text), (key) =>
    Origin.inFile(resource.name, lines.get(key)),
  );
}
