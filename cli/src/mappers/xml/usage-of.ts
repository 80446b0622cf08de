import type { XmlElement, XmlNode } from '@vernal/core/support';
import { Usage } from '../model/usage.js';
import { descendantsOf } from './mapper-files.js';

type Scope = ReadonlyMap<string, Usage>;

const KEYWORDS = /^(and|or|not|null|true|false|eq|neq|lte?|gte?|in|band|bor|xor|u?shr|shl|_databaseId)$/;
const NOT_A_PATH = /(?<!\[)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|@[\w.$]*@\w+|\b(?:instanceof|new)\s+[\w.$]+|#\w+/g;
const PATH = /(?<![\p{L}\d_$.'"])([\p{L}_$][\p{L}\d_$]*(?:\.[\p{L}_$][\p{L}\d_$]*|\[[^\]]*\])*)(\s*\()?/gu;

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
  for (const usage of readExpression(test ?? '', scope, root)) {
    usage.isOptional = true;
    if (/^\s*(!|not\s)?\s*[\w.]+\s*$/.test(test ?? '')) usage.comparedWith ??= 'boolean';
  }
  // A variable may take the name of the parameter that it is made from.
  if (node.name === 'bind') {
    const outer = new Map([...scope].filter(([name]) => name !== node.attributes.name));
    readExpression(value ?? '', outer, root);
  }
  const inner = new Map(scope);
  if (node.name === 'foreach') {
    const text = collection ?? '';
    const [iterated = new Usage()] = readExpression(text.replace(/\.(keys|values)$/, ''), scope, root);
    // `ids.split(',')` iterates a string.
    const owner = /\.split\s*\(/.test(text) ? new Usage() : iterated;
    const isKeyWritten = descendantsOf({ ...node, children: [node] }).some(({ children }) =>
      children.some((it) => it.kind === 'text' && index !== 'index' && it.text.includes(`\${${index}}`)),
    );
    if (isKeyWritten || /\.(entrySet|keySet|keys|values)\b/.test(text)) owner.isMap = true;
    owner.itemName ??= item;
    inner.set(item ?? '', owner.each()).set(index ?? '', new Usage());
  }
  for (const child of node.children) visit(child, inner, root);
}

function readText(text: string, scope: Scope, root: Usage): void {
  for (const [, sign, body = ''] of text.matchAll(/(?<!\\)([#$])\{((?:\$\{[^}]*\}|[^}])*)\}/g)) {
    if (sign === '$') {
      for (const usage of readExpression(body, scope, root)) usage.isSubstituted = true;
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

function readExpression(expression: string, scope: Scope, root: Usage): Usage[] {
  const text = expression.replace(NOT_A_PATH, ' "" ');
  return [...text.matchAll(PATH)].flatMap(({ 0: whole, 1: written = '', 2: call, index }) => {
    const called = written.replace(/\.get(\p{Lu})([^.]*)$/u, (_, a: string, b: string) => `.${a.toLowerCase()}${b}.`);
    const path = call ? called.replace(/\.?[^.]*$/, '') : written.replace(/\.(size|length|isEmpty|empty)$/, '');
    if (path === '' || KEYWORDS.test(path)) return [];
    const usage = follow(path, scope, root);
    if (/\.size$/.test(written)) usage.each();
    const rest = path === written ? text.slice(index + whole.length) : '';
    if (/^\s*([!=<>]=?|n?eq|[lg]te?)\s*-?\d/.test(rest)) usage.comparedWith ??= 'number';

    if (/^\s*[!=]=\s*(true|false)/.test(rest)) usage.comparedWith ??= 'boolean';
    return [usage];
  });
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
