import { SqlLexer } from '@vernal/starter-jdbc';

/** Text that any dialect takes for quoted keeps its spaces, and a comment the line break that ends it. */
export function shrinkWhitespace(sql: string): string {
  const isKept = new Uint8Array(sql.length);
  for (const lexer of SqlLexer.candidates(sql)) {
    for (const { kind, start, end } of lexer.scan(sql, { comments: true })) {
      if (kind !== 'comment' || !sql.startsWith('/*', start)) isKept.fill(1, start, end);
    }
  }
  return sql.replace(/\s+/g, (spaces, start: number) => {
    const kept = isKept.subarray(start, start + spaces.length).lastIndexOf(1) + 1;
    return kept === spaces.length ? spaces : `${spaces.slice(0, kept)} `;
  });
}
