// Node loads each ES module on its own, and core's two hundred would take longer than starting a thousand beans.
// Its exports therefore point at these bundles of tsc's output. The source maps still lead to the TypeScript.
import fs from 'node:fs';
import path from 'node:path';
import { rollup } from 'rollup';

const dist = path.join(path.dirname(import.meta.dirname), 'core', 'dist');
const dir = path.join(dist, 'bundle');
const read = (file) => fs.readFileSync(file, 'utf8');

// One build for both entries, so that they share one VernalError, one log setting and one list of declarations.
const bundle = await rollup({
  input: ['index.js', 'support.js'].map((name) => path.join(dist, name)),
  context: '(undefined)', // what `this` is in tsc's decorator helper
  external: (specifier) => !specifier.startsWith('.') && !path.isAbsolute(specifier),
  plugins: [{ name: 'tsc-source-maps', load: (file) => ({ code: read(file), map: read(`${file}.map`) }) }],
  onLog: (level, log, report) => report(level === 'warn' ? 'error' : level, log),
});
const { output } = await bundle.write({ dir, chunkFileNames: '[name].js', sourcemap: true });

const current = output.map(({ fileName }) => fileName);
for (const name of fs.readdirSync(dir)) if (!current.includes(name)) fs.rmSync(path.join(dir, name));
