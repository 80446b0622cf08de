import { parseXml, VernalError, type XmlElement, type XmlNode } from '@vernal/core/support';
import { STATEMENT_ANNOTATION } from '../java/carry-annotations.js';
import type { Decorator, Literal } from '../model/code.js';

type Options = Readonly<Record<string, Literal>>;

function element(name: string, options: Options, children: readonly XmlNode[] = []): XmlElement {
  const attributes = Object.fromEntries(Object.entries(options).map(([key, value]) => [key, String(value)]));
  return { kind: 'element', name, attributes, children, file: '', line: 1 };
}

/** A method's SQL as the statements that XML would have, so that both are read alike. */
export function annotatedStatements(decorators: readonly Decorator[], resultMap: string | undefined): XmlElement[] {
  return decorators
    .filter(({ name }) => STATEMENT_ANNOTATION.test(name))
    .map(({ name, args: [sql = ''] }) =>
      element(name.toLowerCase(), resultMap === undefined ? {} : { resultMap }, nodesOf([sql].flat().join(' ').trim())),
    );
}

function nodesOf(text: string): readonly XmlNode[] {
  try {
    if (text.startsWith('<script>')) return parseXml(text, '').children;
  } catch (error) {
    // Start-up reports it, with the method's name.
    if (!(error instanceof VernalError)) throw error;
  }
  return [{ kind: 'text', text, file: '', line: 1 }];
}

/** A mapper file with the result map that a method's decorators declare, if they do. */
export function annotatedResultMap(
  decorators: readonly Decorator[],
  namespace: string,
  name: string,
): XmlElement | undefined {
  let id = `${name}-results`;
  const children = decorators.flatMap((decorator) => {
    const isArgument = /^(ConstructorArgs|Arg)$/.test(decorator.name);
    if (!isArgument && !/^Results?$/.test(decorator.name)) return [];
    const given = decorator.args[0] as Options;
    if (decorator.name === 'Results' && typeof given.id === 'string') id = given.id;
    return ([given.value ?? given].flat() as Options[]).map(({ one, many, ...options }) => {
      const kind = isArgument ? 'arg' : many ? 'collection' : one ? 'association' : 'result';
      return element(kind, { ...options, ...((many ?? one) as Options | undefined) });
    });
  });
  return children.length > 0 ? element('mapper', { namespace }, [element('resultMap', { id }, children)]) : undefined;
}
