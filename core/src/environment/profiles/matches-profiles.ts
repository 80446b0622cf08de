import { VernalError } from '../../errors/index.js';

const MAX_TOKENS = 1000;

/** Evaluates an expression such as `prod & !(eu | us)`. `place` is where it was written, for the error. */
export function matchesProfiles(expression: string, profiles: readonly string[], place?: string): boolean {
  const tokens = expression
    .split(/([()&|!])/)
    .map((token) => token.trim())
    .filter(Boolean);

  const fail = (reason: string): never => {
    throw new VernalError(
      'VERNAL_BAD_PROFILE_EXPRESSION',
      `The profile expression '${expression}'${place ? ` (${place})` : ''} ${reason}.`,
      { action: 'Combine profile names with !, & and |, and use parentheses to mix them: prod & (eu | us).' },
    );
  };

  const operand = (): boolean => {
    const token = tokens.shift();
    if (token === '!') return !operand();
    if (token === undefined || '&|)'.includes(token)) return fail('lacks a profile name');
    if (token !== '(') return profiles.includes(token);
    const value = sequence();
    return tokens.shift() === ')' ? value : fail('lacks a closing parenthesis');
  };

  const sequence = (): boolean => {
    const values = [operand()];
    const operator = tokens[0];
    while (tokens[0] === '&' || tokens[0] === '|') {
      if (tokens.shift() !== operator) fail('mixes & and | without parentheses');
      values.push(operand());
    }
    return operator === '&' ? values.every(Boolean) : values.some(Boolean);
  };

  if (tokens.length > MAX_TOKENS) fail('is too long');
  const result = sequence();
  return tokens.length === 0 ? result : fail(`has an unexpected '${tokens[0]}'`);
}
