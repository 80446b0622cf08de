import { fileURLToPath } from 'node:url';

/** A place in running (compiled) code. */
export interface CallSite {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const CORE_FOLDER = new URL('..', import.meta.url).href;
/** What tsc, esbuild and swc call the helper that applies decorators. */
const DECORATE_HELPER = /^_+(ts_)?decorate(Class)?\d*$/;

function stackFrames(): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, frames) => frames;
    Error.stackTraceLimit = 24;
    Error.captureStackTrace(holder, stackFrames);
    return holder.stack ?? [];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

const paths = new Map<string, string>();

function toCallSite(frame: NodeJS.CallSite | undefined): CallSite | undefined {
  const name = frame?.getFileName();
  if (!frame || !name) return undefined;
  let file = paths.get(name);
  if (file === undefined) paths.set(name, (file = name.startsWith('file:') ? fileURLToPath(name) : name));
  return { file, line: frame.getLineNumber() ?? 1, column: frame.getColumnNumber() ?? 1 };
}

function isOutsideCore(frame: NodeJS.CallSite): boolean {
  const name = frame.getFileName();
  return Boolean(name && !name.startsWith(CORE_FOLDER) && !name.startsWith('node:'));
}

/** Where the decorator that is running was written, however many composed decorators lie between. */
export function decoratorSite(): CallSite | undefined {
  const frames = stackFrames();
  const helper = frames.findIndex((frame) => DECORATE_HELPER.test(frame.getFunctionName() ?? ''));
  if (helper >= 0) return toCallSite(frames[helper + 1]);
  // Applied by hand: the module's top level, else the nearest caller.
  const outside = frames.filter(isOutsideCore);
  const topLevel = outside.find((frame) => !frame.getFunctionName() && frame.getEnclosingLineNumber() === 1);
  return toCallSite(topLevel ?? outside[0]);
}

/** The files of the code that called into core, nearest first. */
export function callerFiles(): string[] {
  return stackFrames()
    .filter(isOutsideCore)
    .flatMap((frame) => toCallSite(frame)?.file ?? []);
}
