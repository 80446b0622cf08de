// The process that makes the load. It is told a URL and a time, and answers with how many responses came and how fast.
import autocannon from 'autocannon';

export interface Load {
  readonly responses: number;
  readonly millis: number;
}

const KEYS = Array.from({ length: 50 }, (_, index) => 1 + ((index * 379) % 1000));

process.on('message', ({ url, seconds }: { url: string; seconds: number }) => {
  const { origin, pathname } = new URL(url);
  let [responses, first, last] = [0, 0, 0];
  const options = {
    url: origin,
    requests: KEYS.map((key) => ({ path: `${pathname}/${key}` })),
    connections: 10,
    pipelining: 10,
    duration: seconds,
    sampleInt: 10,
    skipAggregateResult: true,
  };
  autocannon(options, (error: Error | null, result) => {
    const failures = error ?? result.errors + result.non2xx;
    if (failures) throw new Error(`Requests to ${url} failed: ${failures}`);
    process.send?.({ responses, millis: last - first } satisfies Load);
  }).on('response', () => {
    last = performance.now();
    if (responses++ === 0) first = last;
  });
});
process.on('disconnect', () => process.exit());
