import { resolveStatic } from './resolve-static.js';
import type { StaticFunctions } from './static-functions.js';
import type { Syntax } from './syntax-tree.js';

const MAX_TEXTS = 64;
const MAX_LENGTH = 16 * 1024;

/** The results of an expression that are made of nothing but its literals and static constants. */
export function writtenTexts(
  syntax: Syntax,
  ofName: (name: string) => readonly string[],
  statics: StaticFunctions | undefined,
): string[] {
  const textsOf = (part: Syntax): string[] => writtenTexts(part, ofName, statics).slice(0, MAX_TEXTS);
  const ifText = (value: unknown): string[] => (typeof value === 'string' && value.length <= MAX_LENGTH ? [value] : []);
  switch (syntax.kind) {
    case 'literal':
      return ifText(syntax.value);
    case 'name':
      return [...ofName(syntax.name)];
    case 'static':
      return syntax.args ? [] : ifText(resolveStatic(syntax.type, syntax.name, false, statics)([]));
    case 'conditional':
      return [...textsOf(syntax.then), ...textsOf(syntax.otherwise)];
    case 'binary': {
      if (syntax.operator !== '+') return [];
      const endings = textsOf(syntax.right);
      const texts = textsOf(syntax.left).flatMap((start) => endings.flatMap((end) => ifText(start + end)));
      return texts.slice(0, MAX_TEXTS);
    }
    default:
      return [];
  }
}
