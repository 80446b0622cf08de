import type { BeanDefinition } from '../beans/index.js';
import type { Class } from '../reflection/index.js';
import type { Entry } from './collect-entries.js';
import type { Tag } from './tag.js';

export interface DraftArgument {
  readonly tag: Tag;
  readonly value: unknown;
  readonly type: unknown;
}

/** What a `<bean>` says that can be settled only once every other bean is known. */
export interface Draft {
  readonly tag: Tag;
  readonly entry: Entry;
  readonly defaults: Tag;
  readonly definition: BeanDefinition;
  readonly beanClass: Class | undefined;
  /** From `<meta key="type">`. */
  readonly statedType: BeanDefinition['type'];
  readonly args: DraftArgument[];
}

export interface Drafts {
  readonly beans: Map<BeanDefinition, Draft>;
  /** The collections that extend their parent's. */
  readonly merging: Map<unknown, Tag>;
  /** The names in `<idref>` and `<ref parent>`. */
  readonly mentions: [name: string, tag: Tag][];
}
