import path from 'node:path';
import { VernalError } from '../../errors/index.js';
import { Resource } from '../../resources/index.js';
import { loadDotenv } from '../formats/load-dotenv.js';
import { findProperty } from '../lookup/find-property.js';
import { PropertyName } from '../lookup/property-name.js';
import { ApplicationArguments } from '../sources/application-arguments.js';
import { Origin } from '../sources/origin.js';
import type { PropertySource } from '../sources/property-source.js';
import { RandomPropertySource } from '../sources/random-property-source.js';
import { TrackedPropertySource } from '../sources/tracked-property-source.js';
import { VariablesPropertySource } from '../sources/variables-property-source.js';

export interface ProcessInputs {
  readonly cwd: string;
  readonly root: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** What the process was started with, highest precedence first, under the names that Spring gives these sources. */
export function processSources({ cwd, root, args, env }: ProcessInputs): PropertySource[] {
  const commandLine = argumentSource(new ApplicationArguments(args));
  const dotenvFiles = [new Resource(path.join(cwd, '.env'), '.env')];
  if (root !== cwd) dotenvFiles.push(new Resource(path.join(root, '.env')));
  const variables = [variableSource(env), ...dotenvFiles.flatMap((file) => loadDotenv(file) ?? [])];
  return [commandLine, ...inlineJson([commandLine, ...variables]), ...variables, new RandomPropertySource()];
}

export function variableSource(env: ProcessInputs['env']): PropertySource {
  return new VariablesPropertySource('systemEnvironment', env, (key) => new Origin(`variable ${key}`));
}

function argumentSource(args: ApplicationArguments): PropertySource {
  const values = new Map(args.optionNames.map((name) => [name, args.getOptionValues(name)?.join(',')]));
  return new TrackedPropertySource('commandLineArgs', values, (key) => new Origin(`argument --${key}`));
}

function inlineJson(sources: readonly PropertySource[]): PropertySource[] {
  const name = 'spring.application.json';
  const found = findProperty(sources, PropertyName.of(name), {
    skip: (source, key) => !source.getProperty(key)?.trim(),
  });
  if (!found) return [];
  const origin = found.source.getOrigin(found.key);
  const properties = parseObject(found.text);
  if (properties) return [new TrackedPropertySource(name, properties, () => origin)];
  throw new VernalError('VERNAL_BAD_APPLICATION_JSON', `${name} (${origin}) is not a valid JSON object.`, {
    action: 'Write it as {"shop":{"name":"Books"}}, and check that the shell keeps the quotes.',
  });
}

function parseObject(text: string): Record<string, unknown> | undefined {
  // Long integers are quoted first, since a double would round them.
  const exact = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^-?\d{16,}$/.test(token) ? `"${token}"` : token,
  );
  try {
    const value: unknown = JSON.parse(exact);
    return value && typeof value === 'object' && !Array.isArray(value) ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined; // the parser's message quotes the text, which may hold a secret
  }
}
