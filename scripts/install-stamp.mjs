// Records what node_modules was installed from, so that it is installed again only when that changes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const stamp = path.join(root, 'node_modules', '.vernal-installed');

const wanted = () =>
  createHash('sha256')
    .update(fs.readFileSync(path.join(root, 'package-lock.json')))
    .update(process.versions.modules) // the SQLite driver is compiled for one version of Node
    .digest('hex');

export const isInstalled = () => fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted();

export const markInstalled = () => fs.writeFileSync(stamp, wanted());
