// Tests are TypeScript for the sake of decorators. They are transpiled, not type-checked.
import fs from 'node:fs';
import path from 'node:path';

/** Compiles one file as tsc would in a user's project, and writes it with its source map. */
export async function transpile(source, target, overrides = {}) {
  const { default: ts } = await import('typescript');
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(fs.readFileSync(source, 'utf8'), {
    fileName: source,
    reportDiagnostics: true,
    compilerOptions: {
      target: 'ES2023',
      module: 'ESNext',
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      sourceMap: true,
      ...overrides,
    },
  });
  const problem = diagnostics[0] && `${source}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`;
  const sources = [path.relative(path.dirname(target), source)];
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(`${target}.map`, JSON.stringify({ ...JSON.parse(sourceMapText), sources }));
  fs.writeFileSync(target, problem ? `throw new SyntaxError(${JSON.stringify(problem)});` : outputText);
}

/** Brings `<folder>/dist` up to date, and lists the sources with their compiled files. */
export async function compileTests(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll(path.sep, '/'))
    .filter((name) => name.endsWith('.ts') && !/(^|\/)(dist|node_modules)\//.test(name))
    .sort()
    .map((name) => ({ name, compiled: path.join(folder, 'dist', name.replace(/\.ts$/, '.js')) }));
  for (const { name, compiled } of files) {
    const source = path.join(folder, name);
    const builtAt = fs.statSync(compiled, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (builtAt <= fs.statSync(source).mtimeMs) await transpile(source, compiled);
  }
  return files;
}
