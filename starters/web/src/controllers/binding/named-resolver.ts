import { didYouMean } from '@vernal/core/support';
import type { FastifyRequest } from 'fastify';
import type { NamedSource, ParameterOptions } from '../decorators/parameters.js';
import { MappingError } from '../http/mistakes.js';
import { MultipartFile } from '../http/multipart-file.js';
import type { FieldError } from '../http/request-binding-error.js';
import { ResponseStatusError } from '../http/response-status-error.js';
import { readJson } from '../json/read-json.js';
import { compileConverter, isSingleValue } from './compile-converter.js';
import { type Converter, refuse } from './converter.js';
import type { MethodParameter } from './method-parameters.js';
import { cookieOf, formOf, own, type Values } from './request-values.js';
import { checked, type Resolver, unknownType } from './resolver.js';

/** The router's key for each variable of a path. */
export type PathVariables = ReadonlyMap<string, string>;

type Reader = (request: FastifyRequest) => unknown;

/** The resolver of a path variable, a parameter, a header, a cookie or a part. */
export function namedResolver(
  source: NamedSource,
  options: ParameterOptions,
  parameter: MethodParameter,
  variables: PathVariables,
): Resolver {
  const name = options.name ?? (source === 'RequestHeader' ? kebab(parameter.name) : parameter.name);
  if (!name) throw new MappingError('it has no name.', `Name it: @${source}('name').`);
  const isOptional = options.required === false || parameter.hasDefault;
  const read = readerOf(source, name, variables, isOptional);
  const convert = converterOf(source, options, parameter);
  const fallback = options.defaultValue?.toString();
  if (fallback !== undefined) checkDefault(convert, fallback);
  const resolve = checked(convert, options, parameter.hasDefault || fallback !== undefined);
  if (fallback === undefined) return (request, _, errors) => resolve(read(request), name, errors);
  return (request, _, errors) => resolve(read(request) || fallback, name, errors);
}

const kebab = (name?: string): string | undefined => name?.replace(/(?<=[a-z\d])[A-Z]/g, '-$&').toLowerCase();

function readerOf(source: NamedSource, name: string, variables: PathVariables, isOptional: boolean): Reader {
  if (source === 'CookieValue') return (request) => cookieOf(request, name);
  if (source === 'RequestParam') return (request) => own(request.query as Values, name) ?? own(formOf(request), name);
  if (source === 'RequestHeader') {
    const header = name.toLowerCase();
    return (request) => own(request.headers, header);
  }
  if (source === 'RequestPart') {
    return (request) => {
      const form = formOf(request);
      if (!form && request.body !== undefined) throw new ResponseStatusError(415, 'Send multipart/form-data.');
      return own(form, name);
    };
  }
  const key = variables.get(name);
  if (key === '*') return (request) => (request.params as Values)[key] ?? '';
  if (key !== undefined) return (request) => (request.params as Values)[key];
  if (isOptional) return () => undefined;
  throw new MappingError(
    `the path has no variable {${name}}.${didYouMean(name, variables.keys())}`,
    "Give each @PathVariable the name of a {variable} in its path, as in @PathVariable('id').",
  );
}

function converterOf(source: NamedSource, options: ParameterOptions, { declared }: MethodParameter): Converter {
  const isVague = declared === undefined || declared === Object || declared === Array;
  if (options.type === undefined && isVague && !options.schema) {
    throw unknownType(source, declared === Array ? '{ type: listOf(String) }' : '{ type: String }');
  }
  const type = options.type ?? (isVague ? Object : declared);
  const element = typeof type === 'object' && type !== null && 'element' in type ? type.element : type;
  if (isSingleValue(element) || type === Set) return compileConverter(type, 'text');
  if (source === 'RequestPart') return jsonPart(compileConverter(type, 'json'));
  if (options.type === undefined && options.schema) {
    return declared === Array ? compileConverter({ element: Object }, 'text') : (value) => value;
  }
  throw new MappingError(
    `one value cannot be converted to ${typeof type === 'function' ? type.name : 'its type'}.`,
    'Use String, Number, Integer, BigInt, Boolean, Date, enumOf() or listOf(); for a class, use @ModelAttribute().',
  );
}

function jsonPart(convert: Converter): Converter {
  return (part, field, errors) => {
    let value: unknown;
    try {
      value = readJson(String(part instanceof MultipartFile ? part.bytes : part));
    } catch {
      return refuse(errors, field, 'must be JSON');
    }
    return convert(value, field, errors);
  };
}

function checkDefault(convert: Converter, fallback: string): void {
  const errors: FieldError[] = [];
  convert(fallback, 'defaultValue', errors);
  if (errors[0]) throw new MappingError(`its defaultValue ${errors[0].message}.`, 'Correct the defaultValue.');
}
