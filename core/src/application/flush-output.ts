/** Waits for standard output and error. A pipe takes only so much at once, and `process.exit` drops the rest. */
export async function flushOutput(): Promise<void> {
  const waiting = [process.stdout, process.stderr].filter((stream) => stream.writableLength > 0);
  await Promise.all(waiting.map((stream) => new Promise((resolve) => stream.write('', resolve))));
}
