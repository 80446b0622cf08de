import { DATABASES } from './databases.js';
import { CLI_FOLDER, readManifest, tarballName } from './manifest.js';
import type { ProjectRequest } from './project-request.js';

export const VENDOR = 'vendor';

const FRAMEWORK = ['@vernal/autoconfigure', '@vernal/core'];
const TOOLS = { '@types/node': '^20.19.0', typescript: '~6.0.3' };
const SCRIPTS = {
  build: 'node scripts/build.js',
  pretest: 'node scripts/build.js',
  test: 'node scripts/test.js',
};

const each = <T>(names: string[], value: (name: string) => T): Record<string, T> =>
  Object.fromEntries(names.map((name) => [name, value(name)]));

const vendored = (names: string[]): Record<string, string> =>
  each(names, (name) => `file:${VENDOR}/${tarballName(name)}`);

/** The package.json of a new project. */
export function projectManifest(request: ProjectRequest): object {
  const common = { name: request.name, version: '0.1.0', type: 'module', engines: { node: '>=20.19' } };
  return { ...common, ...(request.kind === 'starter' ? ofStarter() : ofApplication(request)) };
}

function ofApplication({ starters, database }: ProjectRequest): object {
  return {
    private: true,
    scripts: {
      prestart: SCRIPTS.build,
      start: 'node --enable-source-maps dist/main.js',
      predev: SCRIPTS.build,
      dev: 'node scripts/dev.js',
      ...SCRIPTS,
      prevernal: SCRIPTS.build,
      vernal: 'vernal',
    },
    dependencies: {
      ...vendored([...FRAMEWORK, ...starters.map((name) => `@vernal/starter-${name}`)]),
      ...(database && DATABASES[database]),
    },
    devDependencies: { ...vendored(['@vernal/cli']), ...TOOLS },
    ...(database === 'sqlite' && { allowScripts: { 'better-sqlite3': true } }),
  };
}

function ofStarter(): object {
  return {
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    files: ['dist', '!dist/**/*.test.*', 'META-INF'],
    scripts: { ...SCRIPTS, prepack: SCRIPTS.build },
    peerDependencies: each(FRAMEWORK, () => `^${readManifest(CLI_FOLDER).version}`),
    // npm would look on a registry for a peer that is required and missing.
    peerDependenciesMeta: each(FRAMEWORK, () => ({ optional: true })),
    devDependencies: { ...vendored(FRAMEWORK), ...TOOLS },
  };
}
