/** One side of a comparison. Each runs in a process of its own, so that none warms, pollutes or slows another. */
export interface Contender {
  /** What the work gives. It must be equal for all contenders before anything is timed. */
  result(): unknown;
  /** One sample of each of the suite's measures. */
  sample(): Promise<Record<string, number>>;
  close?(): unknown;
}

/** A limit on Vernal's figure divided by another contender's. */
export interface Target {
  readonly measure: string;
  /** Without it, the limit is on the figure itself. */
  readonly against?: string;
  /** Who is compared; `Vernal` by default. */
  readonly of?: string;
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface Suite {
  readonly id: string;
  readonly title: string;
  /** A variable that must be set, such as a database's URL. */
  readonly needs?: string;
  /** Runs once, in the parent. `setting` reaches every contender, as JSON. */
  prepare?(): Promise<{ setting: string; cleanUp(): unknown }>;
  readonly contenders: Readonly<Record<string, (setting: string) => Promise<Contender>>>;
  readonly targets: readonly Target[];
  /** Samples that are thrown away first. Default: 2. */
  readonly warmUps?: number;
  /** Default: 15. */
  readonly rounds?: number;
}
