import { messageOf, type XmlElement, type XmlNode } from '@vernal/core/support';
import { compileScript, scriptElement } from './compile-script.js';
import { expandIncludes } from './xml/expand-includes.js';
import type { LanguageDriver } from './model/language-driver.js';
import { memoize } from './model/memoize.js';
import { NamedParameters } from './model/named-parameters.js';
import { scriptError } from './model/script-error.js';
import type { ScriptOptions } from './model/script-options.js';
import type { SourcePlace, SqlSource } from './model/sql-source.js';

/** A driver, and the statement that it is to translate. */
export interface Language {
  readonly driver: LanguageDriver;
  readonly statementId: string;
}

/** Compiles a statement that a language driver translates first. */
export function compileLanguage(element: XmlElement, language: Language, options: ScriptOptions): SqlSource {
  const { driver, statementId } = language;
  const place = { file: element.file, line: element.line };
  const refuse = (reason: string, cause?: unknown) =>
    scriptError(
      'VERNAL_LANGUAGE_DRIVER_FAILED',
      place,
      `the language driver of ${statementId} ${reason}`,
      'Correct the statement, or have the driver return its SQL as a string, without awaiting.',
      cause,
    );
  const ask = <T>(question: () => T): T => {
    try {
      return question();
    } catch (error) {
      throw refuse(`failed: ${messageOf(error)}`, error);
    }
  };
  const compile = (text: unknown): SqlSource => {
    if (typeof text !== 'string' || text.trim() === '') throw refuse('gave no SQL.');
    return compileScript(scriptElement(text, place.file, place.line), options);
  };
  const script = scriptText(expandIncludes(element, options));
  const translated = ask(() => driver.createSqlSource(script, { statementId, databaseId: options.databaseId }));
  if (typeof translated !== 'function') return compile(translated);
  const compiled = memoize(compile);
  return computedSource(place, (parameter) => {
    const text = ask(() => translated(plain(parameter)));
    return (typeof text === 'string' ? compiled(text) : compile(text)).render(parameter);
  });
}

/** A source whose text is known only at a call. */
export function computedSource(place: SourcePlace, render: SqlSource['render']): SqlSource {
  // Any text may name a type handler, so the statement must count as one that does.
  const mappings = [{ property: '', mode: 'IN', typeHandler: 'UnknownTypeHandler', ...place } as const];
  return { mappings, references: [], substitutions: [], tests: [], isComputed: true, render };
}

function plain(parameter: unknown): unknown {
  if (!(parameter instanceof NamedParameters)) return parameter;
  return Object.fromEntries(parameter.names.map((name) => [name, parameter.get(name)]));
}

function scriptText(nodes: readonly XmlNode[]): string {
  const texts = nodes.filter((node) => node.kind === 'text');
  return texts.length === nodes.length ? texts.map(({ text }) => text).join('') : `<script>${markup(nodes)}</script>`;
}

function markup(nodes: readonly XmlNode[]): string {
  const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(']]>', ']]&gt;');
  return nodes
    .map((node) => {
      if (node.kind === 'text') return escape(node.text);
      const attributes = Object.entries(node.attributes).map(
        ([name, value]) => ` ${name}="${escape(value).replaceAll('"', '&quot;')}"`,
      );
      return `<${node.name}${attributes.join('')}>${markup(node.children)}</${node.name}>`;
    })
    .join('');
}
