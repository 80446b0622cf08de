import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT } from '../support/projects.js';

export const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

/** The checkout's SQLite binary, where the driver's install script looks for a prebuilt one before it compiles. */
function prebuiltSqlite() {
  const driver = path.join(CHECKOUT, 'node_modules/better-sqlite3');
  const { version } = readJson(driver, 'package.json');
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  const folder = tempFolder();
  execFileSync('tar', ['-czf', path.join(folder, name), '-C', driver, 'build/Release/better_sqlite3.node']);
  return folder;
}

// As in a user's shell: nothing of the npm script that runs these tests, and none of the checkout's commands.
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$)/.test(name))),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.endsWith('.bin'))
    .join(path.delimiter),
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => /^npm_config_(registry|cache)$/.test(name))),
  npm_config_prefer_offline: 'true',
  npm_config_loglevel: 'http', // shows each request to the registry
  npm_config_better_sqlite3_local_prebuilds: prebuiltSqlite(),
};

/** Starts a command line in a process group of its own, which `stop()` ends. */
export function start(cwd, command, env = {}) {
  const child = spawn(command, { cwd, env: { ...ENV, ...env }, shell: true, detached: true, stdio: ['ignore'] });
  const seen = { stdout: '', output: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (seen.stdout += text));
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (seen.output += text));
  let isOver = false;
  const exited = new Promise((resolve) => child.on('close', resolve)).finally(() => (isOver = true));
  let read = 0;
  return {
    seen,
    exited,
    /** The next match in the output. */
    async next(pattern) {
      for (const deadline = Date.now() + 400_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
        const match = pattern.exec(seen.output.slice(read));
        if (match) {
          read += match.index + match[0].length;
          return match;
        }
        assert.ok(!isOver && Date.now() < deadline, `${command} did not print ${pattern}:\n${seen.output}`);
      }
    },
    async stop() {
      if (!isOver) process.kill(-child.pid, 'SIGINT');
      await exited;
    },
  };
}

export function assertNoRegistry(output) {
  assert.doesNotMatch(output, /^npm http .*https?:\S*\/(@vernal(%2f|\/)\S+|vernal)(\s|\/-\/|$)/im);
}

/** Runs a command line, which must succeed and must not ask the registry for Vernal. */
export async function run(cwd, command, env) {
  const { seen, exited } = start(cwd, command, env);
  assert.equal(await exited, 0, `${command}\n${seen.output.replace(/^npm http .*\n/gm, '')}`);
  assertNoRegistry(seen.output);
  return seen;
}

/** The names of all installed packages. */
export function installedIn(project) {
  const places = Object.keys(readJson(project, 'node_modules/.package-lock.json').packages);
  return places.map((place) => place.split('node_modules/').at(-1));
}
