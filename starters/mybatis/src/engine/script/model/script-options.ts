import type { XmlElement } from '@vernal/core/support';
import type { StaticFunctions } from '../../expression/static-functions.js';

/** What compiling a statement needs from the configuration. */
export interface ScriptOptions {
  /** Replace `${name}` once, while compiling. */
  readonly variables?: Readonly<Record<string, string>>;
  readonly databaseId?: string;
  /** Default: `'guarded'`. */
  readonly textSubstitution?: 'guarded' | 'raw';
  readonly staticFunctions?: StaticFunctions;
  /** Whether a lone instance is one value, and no holder of properties: its class has a type handler. */
  readonly isScalar?: (parameter: object) => boolean;
  readonly nullableOnForEach?: boolean;
  readonly shrinkWhitespacesInSql?: boolean;
  /** The `<sql>` element that `refid` (as written, with `${}` replaced) names in the `<include>` element `from`. */
  findFragment?(refid: string, from: XmlElement): XmlElement | undefined;
  /** The ids to suggest when a fragment is missing. */
  fragmentIds?(): Iterable<string>;
}
