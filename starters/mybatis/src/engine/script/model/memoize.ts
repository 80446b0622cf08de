const MAX_ENTRIES = 256;
const MAX_KEY_LENGTH = 4096;

/** Remembers what was made of texts that arrive at run time, and starts afresh when there are too many. */
export function memoize<T>(make: (text: string) => T): (text: string) => T {
  let known: Map<string, T> | undefined;
  return (text) => {
    let result = known?.get(text);
    if (result !== undefined) return result;
    result = make(text);
    if (!known || known.size >= MAX_ENTRIES) known = new Map();
    if (text.length <= MAX_KEY_LENGTH) known.set(text, result);
    return result;
  };
}
