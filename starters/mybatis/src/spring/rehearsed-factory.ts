import type { RehearsalNote } from '@vernal/core';
import type { DataSource } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../engine/index.js';

/** A session factory of a rehearsed application. It is noted even if a broken mapper keeps it from becoming a bean. */
export interface RehearsedFactory extends RehearsalNote {
  readonly kind: 'mybatis.factory';
  /** The bean's. A creation that is tried again notes it again. */
  readonly name: string;
  readonly configuration: MybatisConfiguration;
  readonly dataSource: DataSource;
}
