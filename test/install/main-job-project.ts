import path from 'node:path';
import { assertIncludes } from '../support/failures.js';
import { tempFolder, writeFiles } from '../support/folders.js';
import { APPLICATION, OUTPUT, STARTER } from '../support/main-job.js';
import { CHECKOUT } from '../support/projects.js';
import { readJson, run } from './commands.js';

const { devDependencies } = readJson(CHECKOUT, 'package.json');
export const TOOLS = ['typescript', '@types/node'].map((name) => `'${name}@${devDependencies[name]}'`).join(' ');

// The checkout's version, since that one need not be compiled again.
export const SQLITE = `better-sqlite3@${readJson(CHECKOUT, 'node_modules/better-sqlite3/package.json').version}`;

/** The main job's sources, with nothing installed. */
export function mainJobProject(files = {}) {
  const manifest = { name: 'shop', type: 'module', dependencies: { 'greeter-starter': 'file:greeter' } };
  const project = tempFolder({ 'package.json': JSON.stringify(manifest), ...APPLICATION, ...files });
  writeFiles(path.join(project, 'greeter'), STARTER);
  return project;
}

export async function compile(project, compiler = 'node_modules/typescript') {
  await run(project, 'rm -rf dist greeter/dist');
  for (const folder of ['greeter', '.']) await run(project, `node ${compiler}/bin/tsc -p ${folder}`);
}

export async function assertRuns(project, node = 'node', env = {}) {
  const { output } = await run(project, `${node} dist/main.js`, env);
  assertIncludes(output, OUTPUT);
  return output;
}
