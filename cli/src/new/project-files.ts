import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { databaseName } from './databases.js';
import { CLI_FOLDER, formatManifest } from './manifest.js';
import { projectManifest } from './project-manifest.js';
import type { ProjectRequest } from './project-request.js';

/**
 * The text of a new project's files, by path. Each folder of templates/ that applies adds its own, and what several
 * have under one path, such as the README, is joined in order.
 */
export function projectFiles(request: ProjectRequest): Map<string, string> {
  const files = new Map([['package.json', formatManifest(projectManifest(request))]]);
  for (const folder of partsOf(request).map((part) => path.join(CLI_FOLDER, 'templates', part))) {
    if (!existsSync(folder)) continue;
    for (const entry of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!statSync(path.join(folder, entry)).isFile()) continue;
      const text = readFileSync(path.join(folder, entry), 'utf8')
        .replaceAll('PROJECT_NAME', request.name)
        .replaceAll('DATABASE_NAME', databaseName(request.name));
      // npm packs no file named .gitignore.
      const name = entry === 'gitignore' ? '.gitignore' : entry.replaceAll(path.sep, '/');
      files.set(name, files.has(name) ? `${files.get(name)}\n${text}` : text);
    }
  }
  return files;
}

function partsOf({ kind, starters, database }: ProjectRequest): string[] {
  const mybatis = starters.includes('mybatis') ? [`mybatis-${database}`] : [];
  if (mybatis.length > 0 && starters.includes('web')) mybatis.push('mybatis-web');
  return ['common', kind, ...(database ? [database] : []), ...starters, ...mybatis];
}
