import type { Samples } from './run-suite.js';
import type { Suite } from './suite.js';

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const [below = NaN, above = below] = sorted.slice(Math.floor(position));
  return below + (above - below) * (position % 1);
}

const format = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** The median, and the middle half. */
function summary(values: readonly number[]): string {
  return `${format(quantile(values, 0.5))} (${format(quantile(values, 0.25))}–${format(quantile(values, 0.75))})`;
}

const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
const table = (head: string[], rows: string[][]): string[] => [head, head.map(() => '---'), ...rows].map(row);

/** Markdown. A ratio is taken within each round, so that a slow moment of the machine falls on both sides. */
export function report({ id, title, targets }: Suite, samples: Samples): string {
  const series = (name: string, measure: string) => (samples.get(name) ?? []).map((sample) => sample[measure] ?? NaN);
  const measures = Object.keys([...samples.values()][0]?.[0] ?? {});
  const figures = [...samples.keys()].map((name) => [
    name,
    ...measures.map((measure) => summary(series(name, measure))),
  ]);
  const verdicts = targets.map(({ measure, against, of = 'Vernal', atLeast, atMost }) => {
    const theirs = against === undefined ? undefined : series(against, measure);
    const ratios = series(of, measure).map((ours, round) => (theirs ? ours / (theirs[round] ?? NaN) : ours));
    const median = quantile(ratios, 0.5);
    const isMet = median >= (atLeast ?? 0) && median <= (atMost ?? Infinity);
    const limit = atLeast === undefined ? atMost && `at most ${atMost}` : `at least ${atLeast}`;
    return [
      theirs ? `${of} / ${against}` : of,
      measure,
      summary(ratios),
      limit ? `${limit}: ${isMet ? 'met' : 'MISSED'}` : '',
    ];
  });
  return [
    `## ${title} (${id})`,
    '',
    ...table(['', ...measures], figures),
    '',
    ...table(['Ratio', 'Of', 'Median (middle half)', 'Target'], verdicts),
    '',
  ].join('\n');
}
