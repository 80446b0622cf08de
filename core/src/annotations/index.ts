export { composeDecorators } from './compose-decorators.js';
export {
  type AnnotatedMember,
  type Annotation,
  type AnnotationOptions,
  type Decorator,
  defineAnnotation,
  type Member,
  type Placement,
} from './define-annotation.js';
