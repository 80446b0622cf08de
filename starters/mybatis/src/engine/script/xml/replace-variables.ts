const DEFAULTS_ENABLED = 'org.apache.ibatis.parsing.PropertyParser.enable-default-value';
const DEFAULTS_SEPARATOR = 'org.apache.ibatis.parsing.PropertyParser.default-value-separator';

/** Replaces each `${name}` that is a variable, and leaves the others for run time. `grow` is told each value's length. */
export function replaceVariables(
  text: string,
  variables: Readonly<Record<string, string>>,
  grow: (length: number) => void,
): string {
  if (!text.includes('${')) return text;
  const valueOf = (name: string): string | undefined => (Object.hasOwn(variables, name) ? variables[name] : undefined);
  const separator = String(valueOf(DEFAULTS_ENABLED)) === 'true' ? (valueOf(DEFAULTS_SEPARATOR) ?? ':') : undefined;
  return text.replace(/\\\$\{|\$\{([^{}]*)\}/g, (whole, name?: string) => {
    // As in MyBatis, a backslash hides the name from this pass only.
    if (name === undefined) return '${';
    const split = separator === undefined ? -1 : name.indexOf(separator);
    const value = String(
      separator === undefined || split < 0
        ? (valueOf(name) ?? whole)
        : (valueOf(name.slice(0, split)) ?? name.slice(split + separator.length)),
    );
    grow(value.length);
    return value;
  });
}
