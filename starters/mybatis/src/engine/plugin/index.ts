export type {
  Interceptor,
  Invocation,
  ParametersInvocation,
  QueryInvocation,
  ResultsInvocation,
  StatementInvocation,
  UpdateInvocation,
} from './interceptor.js';
