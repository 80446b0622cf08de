/** A word of `options`, in which a backslash escapes a space. */
const WORD = /(?:\\[^]|[^\s\\])+/g;
const ASSIGNMENT = /^(?:-c|--)([\w.-]+)=([^]*)$/;

/** The settings in libpq's `options`, written as `-c name=value`, `-cname=value` or `--name=value`. */
export function startUpSettings(options: string): Map<string, string> {
  const words = (options.match(WORD) ?? []).map((word) => word.replace(/\\([^])/g, '$1'));
  const settings = new Map<string, string>();
  words.forEach((word, index) => {
    const [, name, value = ''] = ASSIGNMENT.exec(words[index - 1] === '-c' ? `-c${word}` : word) ?? [];
    if (name) settings.set(name.toLowerCase().replaceAll('-', '_'), value);
  });
  return settings;
}
