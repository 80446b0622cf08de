import { maskSecrets } from '@vernal/core';
import { MASK } from './secret-keys.js';

/** What `maskSecrets` would take out of a text, such as the password of a URL. */
export function maskedParts(text: string): string[] {
  const [first = '', ...kept] = maskSecrets('', text).split(MASK);
  let position = first.length;
  return kept.map((following, index) => {
    const end = index === kept.length - 1 ? text.length - following.length : text.indexOf(following, position);
    const part = text.slice(position, Math.max(end, position));
    position = end + following.length;
    return part.replace(/^(["'])(.*)\1$/, '$2');
  });
}
