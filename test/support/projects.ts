import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { tempFolder } from './folders.js';

export const CHECKOUT = path.resolve(import.meta.dirname, '../../..');

const { transpile } = await import(new URL('../../compile.mjs', import.meta.url).href);

/** Links packages of the checkout into a project, as installing them would. */
export function linkPackages(folder, names) {
  for (const name of names) {
    const link = path.join(folder, 'node_modules', name);
    if (fs.existsSync(link)) continue;
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(fs.realpathSync(path.join(CHECKOUT, 'node_modules', name)), link, 'junction');
  }
}

/**
 * Writes an application outside the checkout and compiles each `src/**.ts` into `dist/`.
 * `dependencies` go into package.json, and are linked unless `files` has them under node_modules.
 */
export async function createProject(files, { dependencies = [], compilerOptions } = {}) {
  const names = ['@vernal/core', '@vernal/autoconfigure', ...dependencies];
  const manifest = { name: 'app', type: 'module', dependencies: Object.fromEntries(names.map((name) => [name, '*'])) };
  const folder = tempFolder({ 'package.json': JSON.stringify(manifest), ...files });
  linkPackages(folder, names);
  for (const name of Object.keys(files).filter((file) => /(^|\/)src\/.*\.ts$/.test(file))) {
    const target = name.replace(/(^|\/)src\//, '$1dist/').replace(/\.ts$/, '.js');
    await transpile(path.join(folder, name), path.join(folder, target), compilerOptions);
  }
  return folder;
}

/** Starts Node. `waitFor(pattern)` resolves once the output matches; `exited` gives `{ code, signal, output }`. */
export function startNode(args, { cwd, env = {} } = {}) {
  const { PATH, NODE_V8_COVERAGE } = process.env;
  const child = spawn(process.execPath, args, {
    cwd,
    env: { PATH, NODE_V8_COVERAGE, ...env },
    timeout: 120_000,
    killSignal: 'SIGKILL',
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const exited = new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, output })));
  const waitFor = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => pattern.test(output) && resolve(pattern.exec(output));
      for (const stream of [child.stdout, child.stderr]) stream.on('data', check);
      check();
      exited.then(() => reject(new Error(`exited before printing ${pattern}:\n${output}`)));
    });
  return { child, exited, waitFor, output: () => output };
}

export function startProject(folder, { args = [], cwd = folder, env } = {}) {
  return startNode([path.join(folder, 'dist/main.js'), ...args], { cwd, env });
}

/** Runs `dist/main.js` to its end. */
export const runProject = (folder, options) => startProject(folder, options).exited;
