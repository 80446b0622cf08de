import { kebabCase } from '../text/index.js';

export const MASK = '******';

const SECRET_PART =
  /passw(?:or)?d|passphrase|secret|credential|authorization|(?:api|access|private)-?key|token(?!s|iz)/;
const SECRET_WORD = /(?:^|[^a-z])(?:pwd|pass|salt|cookie|signature|sig)(?![a-z])|(?:^|[^a-z])keys?[^a-z]*$/;

// A password may itself hold '@', '/' or a space, so it reaches to the last '@'. A port and a query are no password.
const URL_PASSWORD =
  /(:\/\/[^\s:/]{0,256}:)(?!\d{1,5}(?:\/[\w.-]*)?[?;][\w.-]+=)(?:\S{0,2048}|(?!\d{1,5}[/\s]).{0,256}?)@/g;
const URL_TOKEN = /(https?:\/\/)[^\s:/@]{1,2048}@/gi;
const ORACLE_PASSWORD = /(jdbc:oracle:\w+:[^\s/@]{1,256}\/)\S{1,2048}@/gi;
/** `name=`, `name = `, `"name":` and `--name `. A placeholder after a space is SQL, and no secret. */
const PARAMETER_NAME =
  /(?<![\w.-])([\w.-]+)(?:[ \t]*=[ \t]+(?![?\s]|[#$]\{)|[ \t]+=(?![=?\s])|=|"\s*:\s*|(?<=(?<![\w.-])--[\w.-]+) +(?![-\s]))/g;
const PARAMETER_VALUE = /"(?:[^"\\]|\\.)*"|'[^']*'|\{[^}]*\}|[^&;\s]*/y;

export function isSecretKey(key: string): boolean {
  const words = kebabCase(key);
  return SECRET_PART.test(key.toLowerCase()) || SECRET_PART.test(words) || SECRET_WORD.test(words);
}

/**
 * A value that is safe to print: `******` if its key looks like that of a secret, and otherwise the value without the
 * passwords of any URL, query string or JSON in it.
 *
 * @example
 * maskSecrets('spring.datasource.url', 'postgres://shop:hunter2@db/shop'); // 'postgres://shop:******@db/shop'
 */
export function maskSecrets(key: string, value: string): string {
  if (isSecretKey(key)) return MASK;
  return maskParameters(value)
    .replace(URL_PASSWORD, `$1${MASK}@`)
    .replace(URL_TOKEN, `$1${MASK}@`)
    .replace(ORACLE_PASSWORD, `$1${MASK}@`);
}

function maskParameters(text: string): string {
  let result = '';
  let position = 0;
  for (const { 0: whole, 1: name = '', index } of text.matchAll(PARAMETER_NAME)) {
    if (index < position || !isSecretKey(name) || isInUserInfo(text, index)) continue;
    const start = (PARAMETER_VALUE.lastIndex = index + whole.length);
    result += text.slice(position, start) + MASK;
    position = start + (PARAMETER_VALUE.exec(text)?.[0].length ?? 0);
  }
  return result + text.slice(position);
}

/** Masking `user:my-secret=1@host` as a parameter would swallow the `@` by which the password is recognised. */
function isInUserInfo(text: string, index: number): boolean {
  return /:\/\/[^\s:/]*:[^\s/?;@]*$/.test(text.slice(Math.max(0, index - 512), index)) && text.includes('@', index);
}
