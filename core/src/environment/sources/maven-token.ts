export const MAVEN_TOKEN_ACTION =
  'No build fills it in here. Write the value itself, or a placeholder with a default, such as ${STAGE:dev}.';

/** Whether a text starts with `@name@`, which Maven replaces as it copies a file. */
export function startsWithMavenToken(text: string): boolean {
  return /^@[A-Za-z][\w.-]*@(?!\w)/.test(text);
}
