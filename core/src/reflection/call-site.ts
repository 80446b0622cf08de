import { fileURLToPath } from 'node:url';
import type { AnyFunction } from './types.js';

/** A place in running (compiled) code. Its line and column are worked out only if a message needs them. */
export interface CallSite {
  readonly file: string;
  readonly frame: Pick<NodeJS.CallSite, 'getLineNumber' | 'getColumnNumber'>;
}

const CORE_FOLDER = new URL('..', import.meta.url).href;
/** Each frame costs time, and a decorator that is not composed is found within these. */
const USUAL_DEPTH = 6;
const MAX_DEPTH = 24;
/** What tsc, esbuild and swc call the helper that applies decorators. */
const DECORATE_HELPER = /^_+(ts_)?decorate(Class)?[$\d]*$/;

/** The frames that led to `callee`. */
function stackFrames(callee: AnyFunction, limit: number): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, frames) => frames;
    Error.stackTraceLimit = limit;
    Error.captureStackTrace(holder, callee);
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
  return { file, frame };
}

function isOutsideCore(frame: NodeJS.CallSite): boolean {
  const name = frame.getFileName();
  return Boolean(name && !name.startsWith(CORE_FOLDER) && !name.startsWith('node:'));
}

/** Where the decorator that is running was written, however many composed decorators lie between. */
export function decoratorSite(callee: AnyFunction): CallSite | undefined {
  let frames: NodeJS.CallSite[] = [];
  for (const limit of [USUAL_DEPTH, MAX_DEPTH]) {
    frames = stackFrames(callee, limit);
    const helper = frames.findIndex((frame) => DECORATE_HELPER.test(frame.getFunctionName() ?? ''));
    if (helper >= 0 && helper < frames.length - 1) return toCallSite(frames[helper + 1]);
  }
  // Applied by hand: the module's top level, else the nearest caller.
  const outside = frames.filter(isOutsideCore);
  const topLevel = outside.find((frame) => !frame.getFunctionName() && frame.getEnclosingLineNumber() === 1);
  return toCallSite(topLevel ?? outside[0]);
}

/** The files of the code that called into core, nearest first. */
export function callerFiles(): string[] {
  return stackFrames(callerFiles, MAX_DEPTH)
    .filter(isOutsideCore)
    .flatMap((frame) => toCallSite(frame)?.file ?? []);
}
