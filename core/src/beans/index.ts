export { BeanCreationError, NoSuchBeanError, NoUniqueBeanError } from './contracts/bean-errors.js';
export { BeanFactory } from './contracts/bean-factory.js';
export type { BeanScope } from './contracts/bean-scope.js';
export type * from './contracts/callbacks.js';
export { FactoryBean } from './contracts/factory-bean.js';
export { ObjectProvider } from './contracts/object-provider.js';
export { Ordered, PriorityOrdered } from './contracts/ordered.js';
export { type BeanType, type Ref, type Token, token, type TypeReference } from './contracts/token.js';
export {
  Autowired,
  Inject,
  type InjectOptions,
  Lazy,
  Lookup,
  Optional,
  Qualifier,
  Value,
} from './decorators/injection-decorators.js';
export { PostConstruct, PreDestroy } from './decorators/lifecycle-decorators.js';
export { Order } from './decorators/order.js';
export type { BeanDefinition } from './definition/bean-definition.js';
export type { BeanDefinitionRegistry } from './definition/bean-definition-registry.js';
export { BeanReference, InnerBean, TextValue } from './definition/bean-values.js';
export {
  BeanDefinitionRegistryPostProcessor,
  BeanFactoryPostProcessor,
  BeanPostProcessor,
  type ConfigurableBeanFactory,
} from './definition/post-processors.js';
