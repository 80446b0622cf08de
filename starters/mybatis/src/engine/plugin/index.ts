export { Interceptor } from './interceptor.js';
export type {
  Invocation,
  ParametersInvocation,
  QueryInvocation,
  ResultsInvocation,
  StatementInvocation,
  UpdateInvocation,
} from './interceptor.js';
