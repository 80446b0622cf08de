import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './projects.js';

const read = (...parts) => fs.readFileSync(path.join(CHECKOUT, ...parts), 'utf8');

/** The source files of the published packages, each as `{ file, text }`. */
export function publishedSources() {
  return JSON.parse(read('package.json'))
    .workspaces.filter((workspace) => !JSON.parse(read(workspace, 'package.json')).private)
    .flatMap((workspace) =>
      fs
        .readdirSync(path.join(CHECKOUT, workspace, 'src'), { recursive: true })
        .filter((name) => name.endsWith('.ts'))
        .map((name) => ({ file: `${workspace}/src/${name}`, text: read(workspace, 'src', name) })),
    );
}
