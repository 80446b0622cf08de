// tsc leaves the output of a deleted source behind, where it would be scanned and packed.
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const { references } = JSON.parse(fs.readFileSync(path.join(root, 'tsconfig.json'), 'utf8'));

for (const reference of references) {
  const [src, dist] = ['src', 'dist'].map((name) => path.join(root, reference.path, name));
  for (const name of fs.readdirSync(dist, { recursive: true })) {
    const isBundle = reference.path === 'core' && name.split(path.sep)[0] === 'bundle';
    const source = path.join(src, name.replace(/\.(d\.ts|js)(\.map)?$/, '.ts'));
    if (!isBundle && !fs.existsSync(source)) fs.rmSync(path.join(dist, name), { recursive: true, force: true });
  }
}
