import type { ErrorCode } from 'yaml';

export type YamlProblem = readonly [description: string, action: string];

const QUOTE = 'Put the value in quotes.';
const ALIGN = 'Indent the keys of one block alike, and put a value that contains ": " in quotes.';

// The parser's own messages quote the text, which may be a password.
const PROBLEMS: Partial<Record<ErrorCode, YamlProblem>> = {
  BAD_ALIAS: ['a value that starts with * or & is read as an alias or an anchor', QUOTE],
  BAD_DQ_ESCAPE: ['a backslash in double quotes starts no valid escape', 'Double the backslash, or use single quotes.'],
  BAD_INDENT: ['the indentation is wrong, or a [ or { is not closed', `Close every bracket. ${ALIGN}`],
  BAD_SCALAR_START: ['a value starts with a character that YAML reserves, such as @, % or `', QUOTE],
  BLOCK_AS_IMPLICIT_KEY: ['a key stands where a value should end', ALIGN],
  DUPLICATE_KEY: ['a key appears twice in one block', 'Merge the two into one.'],
  MISSING_CHAR: [
    'a closing quote or bracket, a comma, a dash or a colon is missing',
    'Add it, and check the indentation.',
  ],
  MULTILINE_IMPLICIT_KEY: ['a key runs over several lines', 'Put a colon and a space after each key.'],
  TAB_AS_INDENT: ['a tab is used to indent', 'Indent with spaces.'],
  TAG_RESOLVE_FAILED: ['a value that starts with ! is read as a tag', QUOTE],
};

export function yamlProblem(code: ErrorCode): YamlProblem {
  return (
    PROBLEMS[code] ?? [
      `there is something unexpected (${code.toLowerCase().replaceAll('_', ' ')})`,
      'Check the indentation, and put values with special characters in quotes.',
    ]
  );
}
