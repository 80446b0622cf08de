import { MybatisError } from '../engine/model/mybatis-error.js';

export function missingProperty(bean: string, property: string): never {
  throw new MybatisError('VERNAL_MYBATIS_MISSING_PROPERTY', `A ${bean} needs its ${property}.`, {
    action: `Give it ${property}, as an option or as a property.`,
  });
}
