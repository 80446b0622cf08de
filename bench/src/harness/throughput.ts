/** Calls a second, with `callers` loops that each await one call after another for `millis`. */
export async function callsPerSecond(
  call: (index: number) => unknown,
  callers: number,
  millis: number,
): Promise<number> {
  const started = performance.now();
  let calls = 0;
  const loop = async (): Promise<void> => {
    while (performance.now() - started < millis) await call(calls++);
  };
  await Promise.all(Array.from({ length: callers }, loop));
  return (calls * 1000) / (performance.now() - started);
}

/** Keeps the compiler from discarding work whose result is unused. */
export const sink: { value: unknown } = { value: undefined };

/** The same for synchronous work, with the clock read once in a hundred calls. */
export function syncCallsPerSecond(call: (index: number) => unknown, millis: number): number {
  const started = performance.now();
  let calls = 0;
  while (performance.now() - started < millis) {
    for (const end = calls + 100; calls < end; calls++) sink.value = call(calls);
  }
  return (calls * 1000) / (performance.now() - started);
}
