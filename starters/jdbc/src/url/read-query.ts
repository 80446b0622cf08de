import { oneOf, type OptionEntry } from './option-names.js';

const isWords = oneOf('ApplicationName', 'currentSchema', 'search_path');
const isSettings = oneOf('options', 'sessionVariables');

/** The options after a URL's `?`, in order. */
export function readQuery(query: string): OptionEntry[] {
  return query
    .split('&')
    .filter(Boolean)
    .map((pair) => {
      const [encodedName = '', ...value] = pair.split('=');
      const name = decode(encodedName);
      return [name, decode(withSpaces(name, value.join('=')))];
    });
}

/** To the Java drivers every + is a space. Here it stays where it is surely meant: a password, a path or an offset. */
function withSpaces(name: string, value: string): string {
  if (isWords(name)) return value.replaceAll('+', ' ');
  return isSettings(name) ? value.replace(/\+(?!\d)/g, ' ') : value;
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // a bare % stands for itself
  }
}
