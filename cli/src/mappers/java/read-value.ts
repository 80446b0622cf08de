import { simpleName } from '@vernal/core/support';
import type { JavaAnnotation, JavaValue } from './java-source.js';
import { childrenOf, type SyntaxNode, textOf } from './syntax.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', s: ' ', '\n': '' };

export function readAnnotations(owner: SyntaxNode, source: string): JavaAnnotation[] {
  return childrenOf(owner.getChild('Modifiers'))
    .filter(({ name }) => name.endsWith('Annotation'))
    .map((node) => readAnnotation(node, source));
}

function readAnnotation(node: SyntaxNode, source: string): JavaAnnotation {
  const [name, list] = childrenOf(node);
  const values = childrenOf(list).map((argument): [string, JavaValue] => {
    if (argument.name !== 'ElementValuePair') return ['value', readValue(argument, source)];
    const parts = childrenOf(argument);
    return [textOf(parts[0], source), readValue(parts.at(-1) ?? argument, source)];
  });
  return { kind: 'annotation', name: simpleName(textOf(name, source)), values: new Map(values) };
}

export function readValue(node: SyntaxNode, source: string): JavaValue {
  const text = textOf(node, source);
  const children = childrenOf(node);
  const read = (child: SyntaxNode) => readValue(child, source);
  switch (node.name) {
    case 'StringLiteral':
    case 'CharacterLiteral':
      return unescaped(text.slice(1, -1));
    case 'TextBlock':
      return unescaped(unindented(text.slice(text.indexOf('\n') + 1, -3)));
    case 'BooleanLiteral':
      return text === 'true';
    case 'Annotation':
    case 'MarkerAnnotation':
      return readAnnotation(node, source);
    case 'ElementValueArrayInitializer':
      return { kind: 'array', items: children.map(read) };
    case 'ParenthesizedExpression':
      return { kind: 'sum', items: children.map(read) };
    case 'ClassLiteral':
      return { kind: 'class', text: textOf(children[0], source) };
    case 'Identifier':
    case 'FieldAccess':
      return { kind: 'name', text };
  }
  if (node.name === 'BinaryExpression' && textOf(children[1], source) === '+') {
    return { kind: 'sum', items: children.filter((_, at) => at !== 1).map(read) };
  }
  return /^-?(0|[1-9][\d_]*)(\.\d+)?[lfd]?$/i.test(text)
    ? parseFloat(text.replaceAll('_', ''))
    : { kind: 'code', text };
}

function unindented(block: string): string {
  const lines = block.split('\n');
  const indents = lines.filter((line, at) => line.trim() || at === lines.length - 1).map((line) => line.search(/\S|$/));
  return lines.map((line) => line.slice(Math.min(...indents)).trimEnd()).join('\n');
}

function unescaped(text: string): string {
  return text.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3]?[0-7]{1,2})|([^]))/g,
    (_, hex?: string, octal?: string, other = '') =>
      hex || octal
        ? String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal ?? '', 8))
        : (ESCAPES[other] ?? other),
  );
}
