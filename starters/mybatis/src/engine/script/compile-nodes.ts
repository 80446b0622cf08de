import type { XmlElement, XmlNode } from '@vernal/core/support';
import { isTrue } from '../expression/comparison.js';
import { invalidElement } from './xml/check-element.js';
import type { ScriptElement } from './xml/expand-includes.js';
import { foreachNode } from './foreach-node.js';
import type { Local, Scope } from './render/scope.js';
import { fixedText, NO_TEXT, sequence, type SqlNode } from './render/sql-node.js';
import type { TextCompiler } from './text/text-compiler.js';
import { trimNode } from './trim-node.js';

const NOTHING = fixedText('');
const HAS_PARAMETER = /^\s*_parameter\s*!=\s*null\s*$/;

/** Compiles XML that `expandIncludes` has checked. */
export function compileNodes(nodes: readonly XmlNode[], scope: Scope, texts: TextCompiler): SqlNode {
  return sequence(
    nodes.map((node) => {
      if (node.kind === 'element') return compileElement(node, scope, texts);
      return texts.inCode && node.text.trim() === '' ? blank(node.text) : texts.text(node.text, node, scope);
    }),
  );
}

/** Indentation is dropped, but a line break may end a comment that a `${}` brings. */
function blank(whitespace: string): SqlNode {
  return whitespace.includes('\n') ? fixedText(' \n') : NOTHING;
}

function compileElement(element: XmlElement, scope: Scope, texts: TextCompiler): SqlNode {
  switch (element.name) {
    case 'if':
    case 'when':
    case 'otherwise':
      return branchNode([element], scope, texts);
    case 'choose':
      return branchNode(alternativesOf(element), scope, texts);
    case 'where':
      return compileTrim(element, { prefix: 'WHERE', prefixOverrides: 'and|or' }, scope, texts);
    case 'set':
      return compileTrim(element, { prefix: 'SET', prefixOverrides: ',', suffixOverrides: ',' }, scope, texts);
    case 'trim':
      return compileTrim(element, element.attributes, scope, texts);
    case 'foreach':
      return foreachNode(element, scope, texts, (inner) => compileNodes(element.children, inner, texts));
    default:
      return bindNode(element, scope);
  }
}

function alternativesOf(choose: XmlElement): XmlElement[] {
  const alternatives = choose.children.filter((node) => node.kind === 'element');
  const stray = alternatives.find((_, at) => alternatives[at - 1]?.name === 'otherwise');
  if (stray) throw invalidElement(stray, `<${stray.name}> follows <otherwise>.`, 'End <choose> with one <otherwise>.');
  return alternatives;
}

/** The first of the alternatives whose test holds. */
function branchNode([first, ...others]: readonly ScriptElement[], scope: Scope, texts: TextCompiler): SqlNode {
  if (!first) return NOTHING;
  if (first.name === 'otherwise') return compileNodes(first.children, scope, texts);
  const { findings } = scope;
  const expression = first.attributes.test ?? '';
  const firstReference = findings.references.length;
  const test = scope.expression(expression, first);
  findings.tests.push({ expression, file: first.file, line: first.line });
  const [body, rest] = texts.either(
    () => {
      const node = compileNodes(first.children, scope, texts);
      if (first.isShared || HAS_PARAMETER.test(expression)) findings.guardFrom(firstReference);
      return node;
    },
    () => branchNode(others, scope, texts),
  );
  const [runBody, runRest] = [body.run, rest.run];
  return {
    run(frame) {
      const outcome = isTrue(test(frame));
      frame.branch = frame.branch.afterTest(outcome);
      (outcome ? runBody : runRest)?.(frame);
    },
    write: (replay) => (replay.next<boolean>() ? body : rest).write(replay),
  };
}

function compileTrim(
  element: XmlElement,
  settings: XmlElement['attributes'],
  scope: Scope,
  texts: TextCompiler,
): SqlNode {
  return trimNode({
    prefix: texts.affix(settings.prefix, element, scope),
    body: compileNodes(element.children, scope, texts),
    suffix: texts.affix(settings.suffix, element, scope),
    prefixOverrides: settings.prefixOverrides,
    suffixOverrides: settings.suffixOverrides,
  });
}

function bindNode(element: XmlElement, scope: Scope): SqlNode {
  const { name = '', value = '' } = element.attributes;
  const evaluate = scope.expression(value, element);
  const local = scope.local(name) as Local;
  local.assigned = true;
  local.writtenTexts.push(...scope.writtenTexts(value).filter((text) => !local.writtenTexts.includes(text)));
  return { run: (frame) => void (frame.locals[local.slot] = evaluate(frame) ?? null), write: () => NO_TEXT };
}
