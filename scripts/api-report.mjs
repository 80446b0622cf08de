// Writes api/<package>.txt from the built declarations:  node scripts/api-report.mjs [--check] [ROOT]
// With --check it writes nothing, prints what differs, and exits with 1 if anything does.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { check: { type: 'boolean' } } });
const root = fs.realpathSync(positionals[0] ?? path.dirname(import.meta.dirname));
const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

const packages = manifestOf(root)
  .workspaces.map((workspace) => {
    const folder = path.join(root, workspace);
    const { name, exports = {}, private: isPrivate } = manifestOf(folder);
    const entries = Object.entries(isPrivate ? {} : exports)
      .filter(([, target]) => target.types)
      .map(([subpath, { types }]) => ({ specifier: path.posix.join(name, subpath), file: path.join(folder, types) }));
    return { name, folder, entries };
  })
  .filter(({ entries }) => entries.length > 0);

const program = ts.createProgram(
  packages.flatMap(({ entries }) => entries.map(({ file }) => file)),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const compare = (a, b) => (a < b ? -1 : Number(a > b));

function print(symbol) {
  return symbol.declarations
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, statementOf(node), node.getSourceFile()))
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/import\(["']\.[^"']*["']\)\./g, ''); // moving a file changes no API
}

/** The top-level declarations of this package that a declaration names. */
function mentionedBy(symbol, folder) {
  const found = [];
  const isOwn = (node) =>
    ts.isSourceFile(statementOf(node).parent ?? node) &&
    path.resolve(node.getSourceFile().fileName).startsWith(path.join(folder, 'dist', path.sep));
  const visit = (node) => {
    const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (named && resolve(named).declarations?.some(isOwn)) found.push(resolve(named));
    ts.forEachChild(node, visit);
  };
  symbol.declarations.forEach(visit);
  return found;
}

/** `export type { SomeClass }` gives users no value, so the difference is part of the API. */
function isTypeOnly(symbol) {
  for (let each = symbol; each.flags & ts.SymbolFlags.Alias; each = checker.getImmediateAliasedSymbol(each))
    if (each.declarations.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
  return false;
}

function reportOf({ name, folder, entries }) {
  const parts = [`// The public API of ${name}. After a build, "node scripts/api-report.mjs" writes this file.`];
  const exported = new Set();
  for (const { specifier, file } of entries) {
    const source = program.getSourceFile(file);
    if (!source) throw new Error(`${file} is missing. Run "npm run build" first.`);
    parts.push(`// ===== ${specifier} =====`);
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(source));
    for (const symbol of symbols.toSorted((a, b) => compare(a.name, b.name))) {
      const target = resolve(symbol);
      const notes = [
        ...(target.name === symbol.name ? [] : [`// exported as ${symbol.name}`]),
        ...(target.flags & ts.SymbolFlags.Value && isTypeOnly(symbol) ? ['// exported as a type only'] : []),
      ];
      parts.push(
        [...notes, exported.has(target) ? `export { ${target.name} }; // as above` : print(target)].join('\n'),
      );
      exported.add(target);
    }
  }
  const reached = new Set(exported);
  for (const symbol of reached) for (const other of mentionedBy(symbol, folder)) reached.add(other);
  const unnamed = [...reached].filter((symbol) => !exported.has(symbol));
  if (unnamed.length > 0) {
    unnamed.sort((a, b) => compare(a.name, b.name));
    parts.push('// ===== Reached from the above, but not exported =====', ...unnamed.map(print));
  }
  return `${parts.join('\n\n')}\n`;
}

/** The declarations of one report that the other lacks. */
function only(text, other, sign) {
  const others = new Set(other.trim().split('\n\n'));
  return text
    .trim()
    .split('\n\n')
    .filter((part) => part && !others.has(part))
    .map((part) => part.replace(/^/gm, `${sign} `));
}

const folder = path.join(root, 'api');
const reports = new Map(packages.map((each) => [`${path.posix.basename(each.name)}.txt`, reportOf(each)]));
const written = fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => name.endsWith('.txt')) : [];
for (const name of new Set([...reports.keys(), ...written])) {
  const file = path.join(folder, name);
  const before = written.includes(name) ? fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : '';
  const now = reports.get(name) ?? '';
  if (before === now) continue;
  if (values.check) {
    console.log([`api/${name} differs:`, ...only(before, now, '-'), ...only(now, before, '+')].join('\n'));
    process.exitCode = 1;
  } else if (now) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(file, now);
  } else fs.rmSync(file);
}
if (process.exitCode) console.log('If the change is meant, run "node scripts/api-report.mjs" and commit api/.');
