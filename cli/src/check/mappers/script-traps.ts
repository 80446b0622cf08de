import type { XmlElement, XmlNode } from '@vernal/core/support';
import type { StatementInfo } from '@vernal/starter-mybatis';
import { scanMapperSql } from '../../mappers/xml/scan-mapper-sql.js';
import type { Finding } from '../report/finding.js';
import { walk } from './walk.js';

const TRIMS = ['where', 'set', 'trim'];

/** Warns where dynamic SQL comes out differently from MyBatis's, on purpose. */
export function scriptTraps({ bodies }: StatementInfo): Finding[] {
  return walk(bodies.flat()).flatMap(({ node, above }) => {
    const found = node.kind === 'text' ? inText(node.text, node.line) : inElement(node, above);
    return found.map(([line, message]): Finding => {
      return { severity: 'warning', code: 'VERNAL_DIFFERS_FROM_MYBATIS', file: node.file, line, message };
    });
  });
}

type Difference = [line: number, message: string];

function inText(text: string, line: number): Difference[] {
  return (
    scanMapperSql(text)
      .filter((token) => token.kind === 'comment' && token.text.includes('#{'))
      // To MySQL, `--1` is a subtraction, and `/*!` code.
      .filter((token) => !/^(--\S|\/\*!|#)/.test(token.text))
      .map(({ start }) => [
        line + text.slice(0, start).split('\n').length - 1,
        '#{} in an SQL comment binds nothing here. In MyBatis it binds a value.',
      ])
  );
}

function inElement(element: XmlElement, above: readonly XmlElement[]): Difference[] {
  const { name, attributes, children, line } = element;
  if (name === 'bind' && above.some((outer) => outer.name === 'foreach')) {
    return [
      [line, `#{${attributes.name}} has each round's value here. In MyBatis it has the last round's throughout.`],
    ];
  }
  if (!TRIMS.includes(name)) return [];
  const overrides = name === 'trim' ? (attributes.prefixOverrides?.split('|') ?? []) : [];
  const words = overrides.filter((word) => /^\w+$/.test(word));
  return children.flatMap((child, at): Difference[] => {
    const text = textOf(child);
    const start = text.trimStart().toLowerCase();
    if (/\w$/.test(textOf(children[at - 1])) && /^\w/.test(text))
      return [[child.line, 'this fragment is joined to the one before by a space here. In MyBatis they run together.']];
    if (name === 'where' && /^(and|or)\(/.test(start))
      return [[child.line, "<where> drops a leading 'and(' or 'or(' word here. In MyBatis it stays."]];
    const cut = words.find((word) => new RegExp(`^${word}\\w`, 'i').test(start));
    return cut
      ? [[child.line, `the override '${cut}' removes only a whole word here. In MyBatis it cuts this one.`]]
      : [];
  });
}

function textOf(node: XmlNode | undefined): string {
  return node?.kind === 'text' ? node.text : node?.name === 'if' ? node.children.map(textOf).join('') : '';
}
