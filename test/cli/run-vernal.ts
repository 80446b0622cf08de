import { execFile } from 'node:child_process';
import path from 'node:path';
import { CHECKOUT } from '../support/projects.js';

/** Runs the `vernal` command to its end. */
export function runVernal(args, { cwd = CHECKOUT, env = {} } = {}) {
  const { PATH, NODE_V8_COVERAGE } = process.env;
  const options = { cwd, env: { PATH, NODE_V8_COVERAGE, ...env } };
  return new Promise<{ code; stdout; stderr }>((resolve) => {
    execFile(process.execPath, [path.join(CHECKOUT, 'cli/bin/vernal.js'), ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** The JSON report of `vernal check`, with each finding also as `file:line severity CODE`. */
export async function check(cwd, args = [], env = {}) {
  const { code, stdout } = await runVernal(['check', '--json', ...args], { cwd, env });
  const report = JSON.parse(stdout);
  const found = report.findings?.map(
    ({ file = '', line = '', severity, code }) => `${file}:${line} ${severity} ${code.replace('VERNAL_', '')}`,
  );
  return { code, found, ...report };
}

/** A mapper file whose first given line is line 2. */
export const mapperXml = (namespace, ...lines) =>
  [`<mapper namespace="${namespace}">`, ...lines, '</mapper>'].join('\n');
