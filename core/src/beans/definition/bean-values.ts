import type { BeanType } from '../contracts/token.js';
import type { BeanDefinition } from './bean-definition.js';

// In `args` and `properties` these are resolved when the bean is created, inside arrays, Maps and plain objects too.

/** Another bean, by name or by type. */
export class BeanReference {
  readonly target: BeanType | string;

  constructor(target: BeanType | string) {
    this.target = target;
  }
}

/** A bean without a name, which lives as long as the one that it is given to. */
export class InnerBean {
  readonly definition: BeanDefinition;

  constructor(definition: BeanDefinition) {
    this.definition = definition;
  }
}

/** Text with `${…}` placeholders. It is converted to `type`, else to the type of the place that it goes to. */
export class TextValue {
  readonly text: string;
  readonly type: unknown;

  constructor(text: string, type?: unknown) {
    this.text = text;
    this.type = type;
  }
}
