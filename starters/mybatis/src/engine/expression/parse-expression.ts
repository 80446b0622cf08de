import { ExpressionFault } from './expression-fault.js';
import type { BinaryOperator, Syntax } from './syntax-tree.js';
import { type Token, tokenize } from './tokenize.js';

const MAX_DEPTH = 64;
const END: Token = { kind: 'end', text: '' };

/** From the loosest to the tightest. Each operator is followed by its other spellings. */
const LEVELS = [
  ['||,or,OR'],
  ['&&,and,AND'],
  ['|,bor'],
  ['^,xor'],
  ['&,band'],
  ['==,===,eq', '!=,!==,<>,neq,ne'],
  ['<,lt', '<=,lte,le', '>,gt', '>=,gte,ge', 'in', 'not in,not'],
  ['<<,shl', '>>,shr', '>>>,ushr'],
  ['+', '-'],
  ['*', '/', '%'],
];
const OPERATORS = new Map(
  LEVELS.flatMap((operators, level) =>
    operators.flatMap((spellings) => {
      const names = spellings.split(',');
      return names.map((name) => [name, { level, operator: names[0] as BinaryOperator | '&&' | '||' }] as const);
    }),
  ),
);
const CONSTANTS = new Map<string, unknown>([
  ['null', null],
  ['NULL', null],
  ['true', true],
  ['false', false],
]);
const RESERVED = new Set(['and', 'AND', 'or', 'OR', 'in', 'instanceof']);

/** Parses the OGNL that mappers use. Assignment and lambdas are no part of it. */
export function parseExpression(source: string): Syntax {
  return new Parser(tokenize(source)).parse();
}

class Parser {
  readonly #tokens: readonly Token[];
  #position = 0;
  #depth = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  parse(): Syntax {
    const syntax = this.#conditional();
    if (this.#next !== END) throw this.#unexpected('an operator');
    return syntax;
  }

  get #next(): Token {
    return this.#tokens[this.#position] ?? END;
  }

  #conditional(): Syntax {
    if (++this.#depth > MAX_DEPTH) throw new ExpressionFault(`it is nested more than ${MAX_DEPTH} deep`);
    let syntax = this.#binary(0);
    if (this.#accept('?')) {
      syntax = { kind: 'conditional', test: syntax, then: this.#enclosed(':'), otherwise: this.#conditional() };
    }
    this.#depth--;
    return syntax;
  }

  #binary(loosest: number): Syntax {
    let left = this.#unary();
    for (;;) {
      const written = this.#next.text;
      const found = OPERATORS.get(written);
      if (!found || found.level < loosest) return left;
      const { operator, level } = found;
      this.#position++;
      if (operator === 'not in') this.#expect('in');
      const right = this.#binary(level + 1);
      left =
        operator === '&&' || operator === '||'
          ? { kind: 'logical', operator, written, left, right }
          : { kind: 'binary', operator, written, left, right };
    }
  }

  #unary(): Syntax {
    const operator = this.#next.text === 'not' ? '!' : this.#next.text;
    if (operator === '!' || operator === '-' || operator === '+' || operator === '~') {
      this.#position++;
      return { kind: 'unary', operator, operand: this.#unary() };
    }
    const target = this.#chain(this.#primary());
    return this.#accept('instanceof') ? { kind: 'instanceof', target, type: this.#typeName() } : target;
  }

  #chain(first: Syntax): Syntax {
    for (let target = first; ;) {
      if (this.#accept('[')) target = this.#subscript(target);
      else if (!this.#accept('.')) return target;
      else if (this.#accept('(')) {
        // `a.(b or c)` reads its names from `a`, as a projection of one element does.
        const body = this.#enclosed(')');
        target = {
          kind: 'call',
          target: { kind: 'projection', target: { kind: 'list', items: [target] }, mode: 'map', body },
          name: 'getFirst',
          args: [],
        };
      } else if (this.#accept('{')) {
        const mode = (['?', '^', '$'] as const).find((sign) => this.#accept(sign)) ?? 'map';
        target = { kind: 'projection', target, mode, body: this.#enclosed('}') };
      } else {
        const name = this.#word();
        target = this.#accept('(')
          ? { kind: 'call', target, name, args: this.#items(')') }
          : { kind: 'property', target, name };
      }
    }
  }

  /** `[^]` is the first element and `[$]` the last. */
  #subscript(target: Syntax): Syntax {
    const end = ['^', '$'].find((sign) => this.#accept(sign));
    if (!end) return { kind: 'index', target, index: this.#enclosed(']') };
    this.#expect(']');
    return { kind: 'call', target, name: end === '^' ? 'peekFirst' : 'peekLast', args: [] };
  }

  #primary(): Syntax {
    if (this.#accept('(')) return this.#enclosed(')');
    if (this.#accept('{')) return { kind: 'list', items: this.#items('}') };
    if (this.#accept('@')) return this.#static();
    if (this.#accept('#')) return this.#accept('{') ? this.#map() : this.#variable();
    if (this.#accept('new')) return this.#creation();
    const { kind, text, value, form } = this.#next;
    if (kind === 'symbol' || kind === 'end' || RESERVED.has(text)) throw this.#unexpected('a value');
    this.#position++;
    if (kind === 'literal') return { kind, value, form, written: text };
    if (text === '$' && this.#next.text === '{') {
      const action = 'Give it as a <property> of the <include>, or write the bare name: id, not ${id}.';
      throw new ExpressionFault('its ${} is no variable of the configuration or of an <include>', action);
    }
    if (CONSTANTS.has(text)) return { kind: 'literal', value: CONSTANTS.get(text) };
    if (this.#accept('(')) return { kind: 'call', target: { kind: 'this' }, name: text, args: this.#items(')') };
    return { kind: 'name', name: text };
  }

  #map(): Syntax {
    const entries: [Syntax, Syntax | undefined][] = [];
    while (!this.#accept('}')) {
      if (entries.length > 0) this.#expect(',');
      entries.push([this.#conditional(), this.#accept(':') ? this.#conditional() : undefined]);
    }
    return { kind: 'map', entries };
  }

  #variable(): Syntax {
    const name = this.#word();
    if (name === 'this') return { kind: 'this' };
    if (name !== 'root') return { kind: 'variable', name };
    return { kind: 'name', name: this.#accept('.') ? this.#word() : '_parameter', fromRoot: true };
  }

  /** `new T(…)` calls the static function `new`, so no real constructor is ever in reach. */
  #creation(): Syntax {
    const type = this.#typeName();
    if (this.#accept('(')) return { kind: 'static', type, name: 'new', args: this.#items(')') };
    this.#expect('[');
    if (!this.#accept(']')) {
      return { kind: 'static', type: '[]', name: 'new', args: [{ kind: 'literal', value: type }, this.#enclosed(']')] };
    }
    this.#expect('{');
    return { kind: 'list', items: this.#items('}') };
  }

  #static(): Syntax {
    const type = this.#next.text === '@' ? 'java.lang.Math' : this.#typeName();
    this.#expect('@');
    return { kind: 'static', type, name: this.#word(), args: this.#accept('(') ? this.#items(')') : undefined };
  }

  #typeName(): string {
    let name = this.#word();
    while (this.#accept('.')) name += `.${this.#word()}`;
    return name;
  }

  #items(close: string): Syntax[] {
    const items: Syntax[] = [];
    if (this.#accept(close)) return items;
    do items.push(this.#conditional());
    while (this.#accept(','));
    this.#expect(close);
    return items;
  }

  #enclosed(close: string): Syntax {
    const syntax = this.#conditional();
    this.#expect(close);
    return syntax;
  }

  #word(): string {
    const { kind, text } = this.#next;
    if (kind !== 'word') throw this.#unexpected('a name');
    this.#position++;
    return text;
  }

  #accept(text: string): boolean {
    if (this.#next.text !== text) return false;
    this.#position++;
    return true;
  }

  #expect(text: string): void {
    if (!this.#accept(text)) throw this.#unexpected(`'${text}'`);
  }

  #unexpected(wanted: string): ExpressionFault {
    const { text } = this.#next;
    if (text === '=') return new ExpressionFault("'=' assigns", "To compare, write '=='.");
    if (text === ',') return new ExpressionFault("',' is unexpected", 'Write a list in braces: a in {1, 2}.');
    return new ExpressionFault(`${wanted} is expected ${text ? `in place of '${text}'` : 'at the end'}`);
  }
}
