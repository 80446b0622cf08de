export { defineInterceptor, type InterceptedMethod, type InterceptorFactory } from './define-interceptor.js';
export { interceptMethod, type MethodInterceptor, type MethodInvocation } from './intercept-method.js';
