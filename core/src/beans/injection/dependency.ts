import type { ValueInjection } from '../decorators/injection-decorators.js';
import type { BeanType } from '../contracts/token.js';

/** What one parameter, field or lookup asks for. */
export interface Dependency {
  /** Undefined for a `value`, and for an optional place whose type is unknown. */
  readonly target: BeanType | string | undefined;
  readonly qualifier?: string | undefined;
  readonly shape?: 'list' | 'map' | 'provider' | undefined;
  /** The shape was only inferred, so a bean that is itself an array or a Map may be meant. */
  readonly isShapeInferred?: boolean;
  readonly required: boolean;
  /** A bean that is null will do, as it does for a reference in a definition. */
  readonly acceptsNull?: boolean;
  readonly lazy?: boolean;
  readonly value?: ValueInjection | undefined;
  /** `parameter 2`, `field clock`; undefined for a lookup. */
  readonly place?: string;
  /** The parameter or field, whose own name settles a tie. */
  readonly point?: { name(): string | undefined };
}
