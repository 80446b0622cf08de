import path from 'node:path';
import ts from 'typescript';
import { USER_COMPILER_OPTIONS } from '../support/compiler-options.js';
import { CHECKOUT } from '../support/projects.js';

/** `is<T>()(value)` compiles only if the value's type is exactly T. In particular, `any` is not. */
const IS = `
  type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
  declare function is<T>(): <V>(value: V, ...mismatch: Same<T, V> extends true ? [] : [never]) => void;`;

/**
 * Compiles one program, as a user's would be, with a function for each line. Gives the lines that fail, and any other
 * errors by their message.
 */
export function linesThatFail(declarations, lines) {
  const head = `${IS}\n${declarations}`.split('\n');
  const text = [...head, ...lines.map((line) => `void (async () => { ${line} });`)].join('\n');
  const file = path.join(CHECKOUT, 'test/typings/program.mts').replaceAll(path.sep, '/');
  const { options } = ts.convertCompilerOptionsFromJson({ ...USER_COMPILER_OPTIONS, skipLibCheck: true }, CHECKOUT);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) =>
    name === file ? ts.createSourceFile(name, text, version) : getSourceFile(name, version);
  host.getCurrentDirectory = () => CHECKOUT;
  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file);
  const problems = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  const failing = problems.map(({ start, messageText }) => {
    const line = lines[source.getLineAndCharacterOfPosition(start).line - head.length];
    return line ?? ts.flattenDiagnosticMessageText(messageText, '\n');
  });
  return [...new Set(failing)];
}
