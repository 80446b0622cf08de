import { readFileSync } from 'node:fs';
import path from 'node:path';

/** What is read here of a package.json. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly files: readonly string[];
  readonly dependencies: Readonly<Record<string, string>>;
}

export const CLI_FOLDER = path.resolve(import.meta.dirname, '../..');

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as Manifest;
}

export function formatManifest(manifest: object): string {
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** As `npm pack` names it. All of Vernal's packages have one version. */
export function tarballName(packageName: string): string {
  return `${packageName.slice(1).replace('/', '-')}-${readManifest(CLI_FOLDER).version}.tgz`;
}
