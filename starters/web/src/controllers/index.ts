export { Controller, ResponseBody, RestController } from './decorators/controller.js';
export {
  ControllerAdvice,
  type ControllerAdviceOptions,
  ExceptionHandler,
  RestControllerAdvice,
} from './decorators/controller-advice.js';
export { Field, type FieldOptions } from './decorators/field.js';
export {
  type BodyOptions,
  CookieValue,
  ModelAttribute,
  type ParameterOptions,
  PathVariable,
  Req,
  RequestBody,
  RequestHeader,
  RequestParam,
  RequestPart,
  Res,
} from './decorators/parameters.js';
export {
  DeleteMapping,
  GetMapping,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  type RequestMappingOptions,
} from './decorators/request-mapping.js';
export { ResponseStatus } from './decorators/response-status.js';
export { HttpStatus } from './http/http-status.js';
export { Model } from './http/model.js';
export { ModelAndView } from './http/model-and-view.js';
export { MultipartFile } from './http/multipart-file.js';
export { ProblemDetail, type ProblemOptions } from './http/problem-detail.js';
export { type FieldError, RequestBindingError } from './http/request-binding-error.js';
export { ResponseEntity, type ResponseHeaders, type ResponseOptions } from './http/response-entity.js';
export { ResponseStatusError, type ResponseStatusErrorOptions } from './http/response-status-error.js';
export type { RequestMethod, RouteHandler } from './http/route-handler.js';
export { RequestMappings } from './routing/request-mappings.js';
