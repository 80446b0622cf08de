import { SqlLexer } from '@vernal/starter-jdbc';
import { errorAt } from '../model/place.js';
import type { StatementDefinition } from '../model/statement-definition.js';

/** Writes a `<parameterMap>`'s placeholders where the statement has `?`. */
export function applyParameterMap(
  definition: StatementDefinition,
  placeholders: readonly string[],
): StatementDefinition {
  const { script, place, parameterMap } = definition;
  let marks = 0;
  const fill = (text: string): string => {
    const tokens = SqlLexer.portable.scan(text);
    const offsets = new Set(tokens.filter((token) => token.text === '?').map(({ start }) => start));
    return text.replace(/\?/g, (mark, at: number) => (offsets.has(at) ? (placeholders[marks++] ?? mark) : mark));
  };
  const filled =
    typeof script === 'string'
      ? fill(script)
      : {
          ...script,
          children: script.children.map((node) => (node.kind === 'text' ? { ...node, text: fill(node.text) } : node)),
        };
  // With no `?` at all, the statement has its own `#{}`, which MyBatis prefers.
  if (marks === 0 || marks === placeholders.length) return { ...definition, script: filled };
  const message = `the statement has ${marks} '?', but '${parameterMap}' has ${placeholders.length} parameters.`;
  throw errorAt(place, 'VERNAL_BAD_MAPPER_XML', message, 'Write the parameters in place, as #{name}.');
}
