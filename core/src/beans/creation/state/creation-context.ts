import type { Environment } from '../../../environment/index.js';
import type { AbstractClass } from '../../../reflection/index.js';
import type { BeanFactory } from '../../contracts/bean-factory.js';
import type { BeanScope } from '../../contracts/bean-scope.js';
import type { BeanType } from '../../contracts/token.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import type { RecordRegistry } from '../../definition/record-registry.js';
import type { CandidateFinder } from '../../injection/candidate-finder.js';
import type { Creation } from './creation.js';
import type { PostProcessorList } from './post-processor-list.js';
import type { Steps } from '../steps/steps.js';
import type { UserCalls } from './user-calls.js';

/** Finishes a bean after injection and before its callbacks. */
export type BeanFinisher = (bean: object) => unknown;

/** How the context adds to creation. It is asked once for each bean, so that an instance pays only for what applies. */
export type BeanExtension = (type: AbstractClass, record: BeanRecord) => BeanFinisher | undefined;

/** What the stages of creation share in one container. */
export interface CreationContext {
  readonly beanFactory: BeanFactory;
  readonly registry: RecordRegistry;
  readonly finder: CandidateFinder;
  readonly environment: Environment;
  readonly calls: UserCalls;
  readonly postProcessors: PostProcessorList;
  readonly extensions: readonly BeanExtension[];
  readonly scopes: Map<string, BeanScope>;
  /** The context's own parts, which can be injected although they are not beans. */
  readonly builtIns: ReadonlyMap<BeanType | string, unknown>;
  /** Aware methods after `setBeanName`, in order, with their arguments. */
  readonly awareCallbacks: readonly (readonly [method: string, argument: unknown])[];
  readonly allowCircularReferences: boolean;
  /** The instance of a record, from its scope or newly made. */
  obtain(record: BeanRecord, from: Creation | undefined, args?: unknown[]): Steps;
}
