// The ESLint rule that keeps the architecture: which package may import which, and no cycles between folders.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const ROOT = path.dirname(import.meta.dirname);
const CORE = ['@vernal/core', '@vernal/core/support'];
const FRAMEWORK = [...CORE, '@vernal/autoconfigure'];

/** The first entry that a file lies under decides. Anywhere else, every public export may be imported. */
const MAY_IMPORT = [
  ['core/', []],
  ['autoconfigure/', CORE],
  ['starters/jdbc/', FRAMEWORK],
  ['starters/mybatis/src/engine/', ['@vernal/core/support', '@vernal/starter-jdbc']],
  ['starters/mybatis/', [...FRAMEWORK, '@vernal/starter-jdbc']],
];

const fromRoot = (file) => path.relative(ROOT, file).replaceAll(path.sep, '/');
const workspaceOf = (file) => /^(starters\/[^/]+|[^/]+)\//.exec(file)?.[1];
const resolve = (file, specifier) => path.posix.join(path.posix.dirname(file), specifier);

/** The two sibling folders that an import crosses between. A folder's own files count as one more sibling. */
function crossing(file, target) {
  if (file.endsWith('/index.ts')) return undefined; // an index gathers its folder's exports
  const [from, to] = [file, target].map((name) => path.posix.dirname(name).split('/'));
  if (from.join() === to.join()) return undefined;
  let shared = 0;
  while (from[shared] === to[shared]) shared++;
  return [from, to].map((parts) => parts.slice(0, shared + 1).join('/') + (parts.length > shared ? '/' : '/*'));
}

const graphs = new Map();

function folderGraph(workspace) {
  if (graphs.has(workspace)) return graphs.get(workspace);
  const graph = new Map();
  for (const name of fs.readdirSync(path.join(ROOT, workspace, 'src'), { recursive: true })) {
    if (!name.endsWith('.ts')) continue;
    const file = fromRoot(path.join(ROOT, workspace, 'src', name));
    for (const { fileName } of ts.preProcessFile(fs.readFileSync(path.join(ROOT, file), 'utf8')).importedFiles) {
      const [from, to] = (fileName.startsWith('.') && crossing(file, resolve(file, fileName))) || [];
      if (from) graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  graphs.set(workspace, graph);
  return graph;
}

function route(graph, from, to, seen = new Set()) {
  if (from === to) return [to];
  seen.add(from);
  for (const next of graph.get(from) ?? []) {
    const rest = seen.has(next) ? undefined : route(graph, next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

function objection(file, specifier) {
  const workspace = workspaceOf(file);
  if (specifier.startsWith('@vernal/')) {
    const [folder, allowed] = MAY_IMPORT.find(([prefix]) => file.startsWith(prefix)) ?? [];
    if (allowed && !allowed.includes(specifier)) return `${folder} may not import ${specifier}.`;
    return /\/(dist|src)\//.test(specifier) ? `${specifier} is not a public export.` : undefined;
  }
  if (!specifier.startsWith('.') || !workspace) return undefined;
  const target = resolve(file, specifier);
  if (workspaceOf(target) !== workspace) return `${specifier} is in another package: import its public exports.`;
  const [from, to] = (file.startsWith(`${workspace}/src/`) && crossing(file, target)) || [];
  const back = from && route(folderGraph(workspace), to, from);
  return back ? `Folders may not form a cycle: ${[from, ...back].join(' -> ')}` : undefined;
}

export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && objection(fromRoot(context.filename), source.value);
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
