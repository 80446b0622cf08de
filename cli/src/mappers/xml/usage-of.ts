import type { XmlElement, XmlNode } from '@vernal/core/support';
import { type ExpressionSyntax, inspectExpression } from '@vernal/starter-mybatis';
import { Usage } from '../model/usage.js';
import { partsOf, pathOf } from './expression-parts.js';
import { readExpression } from './expression-usage.js';
import { descendantsOf } from './mapper-files.js';

type Scope = ReadonlyMap<string, Usage>;

const MAP_VIEWS = ['entrySet', 'keySet', 'keys', 'values'];

/** What a statement, with its fragments written out, reads from its parameter and writes to it. */
export function usageOf(statements: readonly XmlElement[]): Usage {
  const root = new Usage();
  for (const statement of statements) {
    const all = [statement, ...descendantsOf(statement)];
    const bound = all.filter(({ name }) => name === 'bind').map(({ attributes }) => attributes.name ?? '');
    const scope = new Map([['_parameter', root], ...['_databaseId', ...bound].map((it) => [it, new Usage()] as const)]);
    visit(statement, scope, root);
    for (const element of all) noteKeys(element, root);
  }
  return root;
}

function visit(node: XmlNode, scope: Scope, root: Usage): void {
  if (node.kind === 'text') return readText(node.text, scope, root);
  const { test, value, collection, item, index } = node.attributes;
  const condition = inspectExpression(test ?? '');
  const isFlag = condition && pathOf(condition.kind === 'unary' ? condition.operand : condition) !== undefined;
  for (const usage of read(condition, scope, root)) {
    usage.isOptional = true;
    if (isFlag) usage.comparedWith ??= 'boolean';
  }
  // A variable may take the name of the parameter that it is made from.
  if (node.name === 'bind') {
    const outer = new Map([...scope].filter(([name]) => name !== node.attributes.name));
    read(inspectExpression(value ?? ''), outer, root);
  }
  const inner = new Map(scope);
  if (node.name === 'foreach') {
    const parts = partsOf(collection ?? '');
    const members = parts.flatMap((part) => (part.kind === 'property' || part.kind === 'call' ? part.name : []));
    const [whole] = parts;
    const source = whole?.kind === 'property' && MAP_VIEWS.includes(whole.name) ? whole.target : whole;
    const [iterated = new Usage()] = read(source, scope, root);
    // `ids.split(',')` iterates a string.
    const owner = members.includes('split') ? new Usage() : iterated;
    const isKeyWritten = descendantsOf({ ...node, children: [node] }).some(({ children }) =>
      children.some((it) => it.kind === 'text' && index !== 'index' && it.text.includes(`\${${index}}`)),
    );
    if (isKeyWritten || members.some((name) => MAP_VIEWS.includes(name))) owner.isMap = true;
    owner.itemName ??= item;
    inner.set(item ?? '', owner.each()).set(index ?? '', new Usage());
  }
  for (const child of node.children) visit(child, inner, root);
}

function readText(text: string, scope: Scope, root: Usage): void {
  for (const [, sign, body = ''] of text.matchAll(/(?<!\\)([#$])\{((?:\$\{[^}]*\}|[^}])*)\}/g)) {
    if (sign === '$') {
      for (const usage of read(inspectExpression(body), scope, root)) usage.isSubstituted = true;
      continue;
    }
    const [, path = '', shorthand] = /^([^,:]*)(?::\s*(\w+))?/.exec(body) ?? [];
    const option = (name: string) => new RegExp(String.raw`,\s*${name}\s*=\s*([^,\s]+)`).exec(body)?.[1];
    const usage = follow(path.trim(), scope, root);
    usage.javaType ??= option('javaType') ?? (option('typeHandler') && 'object');
    usage.isBound = true;
    usage.jdbcType ??= option('jdbcType') ?? shorthand;
    if (option('mode')?.endsWith('OUT')) usage.isWritten = usage.isOptional = true;
  }
}

function read(syntax: ExpressionSyntax | undefined, scope: Scope, root: Usage): Usage[] {
  return readExpression(syntax, (name) => scope.get(name) ?? root.member(name));
}

function follow(path: string, scope: Scope, root: Usage): Usage {
  const [first = '', ...steps] = path.match(/\[[^\]]*\]|[^.[]+/g) ?? [];
  if (first === '' || first.includes('${')) return new Usage();
  return steps.reduce(
    (usage, step) => {
      const key = step.startsWith('[') ? /^\[(["'])(.*)\1\]$/.exec(step)?.[2] : step;
      return key === undefined ? usage.each() : usage.member(key);
    },
    scope.get(first) ?? root.member(first),
  );
}

function noteKeys({ name, attributes }: XmlElement, root: Usage): void {
  const [only, ...others] = root.members.values();
  for (const key of attributes.keyProperty?.split(',').map((it) => it.trim()) ?? []) {
    const steps = key.split('.');
    // The key goes to each element of a list, and to a lone object whatever that is called.
    const isOwner = only && others.length === 0 && steps.length === 1 && (only.element || only.members.size > 0);
    const usage = steps.reduce((owner, step) => (owner.element ?? owner).member(step), isOwner ? only : root);
    usage.isWritten = usage.isOptional = true;
    if (name === 'selectKey') usage.javaType ??= attributes.resultType;
  }
}
