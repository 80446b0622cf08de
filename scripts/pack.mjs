// Writes a tarball of each package:  npm run pack [-- FOLDER]
import path from 'node:path';

const { packVernal } = await import(new URL('../cli/dist/new/pack-vernal.js', import.meta.url));

const [given] = process.argv.slice(2);
const folder = given
  ? path.resolve(process.env.INIT_CWD ?? '.', given)
  : path.join(path.dirname(import.meta.dirname), 'tarballs');
for (const name of packVernal(folder)) console.log(path.join(folder, name));
