const NOT_CODE = String.raw`"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|//.*|/\*[^]*?\*/`;
const CLOSING_BRACKETS = new RegExp(String.raw`${NOT_CODE}|(?<![\s>])(>{2,})(?!>|\s*[\d=])`, 'g');
const MODULE_WORDS = /\b(exports|opens|provides|requires|to|transitive|uses|with)\b/g;

/**
 * Works round two gaps in the grammar: it reads the end of `List<List<T>>` as a shift, and reserves the words of module
 * declarations everywhere. `masked` is for the parser, and has the offsets of `source`. Lines keep their numbers.
 */
export function prepareSource(text: string): { source: string; masked: string } {
  const source = text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(CLOSING_BRACKETS, (whole, brackets?: string) => (brackets ? [...brackets].join(' ') : whole));
  return { source, masked: source.replace(MODULE_WORDS, (word) => `${word.slice(0, -1)}_`) };
}
