import path from 'node:path';
import type { Command } from '../command.js';
import { databaseName, DATABASES } from './databases.js';
import { type ProjectRequest, projectRequest, STARTERS } from './project-request.js';
import { writeProject } from './write-project.js';

export const command: Command = {
  name: 'new',
  summary: 'Write an application, or a starter package',
  usage: 'vernal new NAME [options]',
  options: {
    starters: {
      type: 'string',
      multiple: true,
      value: 'LIST',
      description: `Any of ${Object.keys(STARTERS).join(', ')}. Default: mybatis,web`,
    },
    database: { type: 'string', value: 'NAME', description: `${Object.keys(DATABASES).join(', ')}. Default: sqlite` },
    starter: { type: 'boolean', description: 'Write a starter package instead of an application' },
    json: { type: 'boolean', description: 'Print what was written as JSON' },
  },
  async run(invocation) {
    const request = projectRequest(invocation);
    const files = writeProject(request);
    console.log(invocation.values.json ? JSON.stringify({ ...request, files }, null, 2) : nextSteps(request));
    return 0;
  },
};

function nextSteps({ kind, name, folder, database }: ProjectRequest): string {
  const relative = path.relative('.', folder) || '.';
  const needsServer = database !== undefined && database !== 'sqlite';
  return [
    `Wrote the ${kind} ${name} in ${folder}.`,
    ...(needsServer
      ? [`It needs the database ${databaseName(name)}: its README says how to create and reach it.`]
      : []),
    '',
    `  cd ${/^[\w./\\-]+$/.test(relative) ? relative : `"${relative}"`}`,
    ...(kind === 'application' ? ['  npm start'] : []),
    '  npm test',
  ].join('\n');
}
