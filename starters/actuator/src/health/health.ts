type Details = Readonly<Record<string, unknown>>;

/**
 * What an indicator found.
 *
 * @example
 * Health.down({ queued: 1200 }).withDetail('limit', 1000);
 */
export class Health {
  constructor(
    /** `UP`, `DOWN`, `OUT_OF_SERVICE`, `UNKNOWN`, or one of your own in `management.endpoint.health.status.order`. */
    readonly status: string,
    readonly details: Details = {},
  ) {}

  static up(details?: Details): Health {
    return new Health('UP', details);
  }

  static down(cause?: Details | Error): Health {
    return new Health('DOWN', cause instanceof Error ? { error: cause } : cause);
  }

  static outOfService(details?: Details): Health {
    return new Health('OUT_OF_SERVICE', details);
  }

  static unknown(details?: Details): Health {
    return new Health('UNKNOWN', details);
  }

  /** A copy with one more detail. */
  withDetail(name: string, value: unknown): Health {
    return new Health(this.status, { ...this.details, [name]: value });
  }
}
