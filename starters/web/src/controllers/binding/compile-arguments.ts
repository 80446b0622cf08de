import { checkOptions, type Class, describeClass } from '@vernal/core/support';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { MappingError, type Mistakes } from '../http/mistakes.js';
import { Model } from '../http/model.js';
import { type FieldError, RequestBindingError } from '../http/request-binding-error.js';
import { bodyResolver, bodyTypeOf, modelAttributeResolver } from './body-resolver.js';
import { type MethodParameter, methodParameters } from './method-parameters.js';
import { namedResolver, type PathVariables } from './named-resolver.js';
import type { Resolver } from './resolver.js';

/** `raw` is bytes; `parsed` is JSON, text or a plain form; `multipart` is those and uploads. */
export type BodyKind = 'raw' | 'parsed' | 'multipart';

export interface Arguments {
  /** Gives a promise only when a schema is async. */
  readonly resolve: (request: FastifyRequest, reply: FastifyReply) => unknown[] | Promise<unknown[]>;
  readonly count: number;
  readonly takesReply: boolean;
  readonly bodyKind: BodyKind;
}

const BODY_OPTIONS = ['type', 'schema', 'required'];
const NAMED_OPTIONS = [...BODY_OPTIONS, 'name', 'defaultValue'];

/** `skip` is how many leading parameters the caller fills itself. */
export function compileArguments(
  { type, method }: { readonly type: Class; readonly method: string },
  variables: PathVariables,
  mistakes: Mistakes,
  skip = 0,
): Arguments {
  const parameters = methodParameters(type, method).slice(skip);
  const resolvers = parameters.map((parameter) => {
    const place = (): string =>
      `${describeClass(type)}, ${method}(), parameter ${parameter.index + 1}${parameter.name ? ` '${parameter.name}'` : ''}`;
    return mistakes.attempt(place, () => resolverOf(parameter, variables)) ?? (() => undefined);
  });
  const sources = parameters.flatMap((parameter) => parameter.sources);
  const mayWait = sources.some(({ options }) => options.schema);
  return {
    count: resolvers.length,
    takesReply: sources.some(({ source }) => source === 'Res'),
    bodyKind: bodyKindOf(parameters),
    resolve(request, reply) {
      const errors: FieldError[] = [];
      const values: unknown[] = [];
      try {
        for (const resolver of resolvers) values.push(resolver(request, reply, errors));
      } catch (error) {
        // Nobody will wait for a validation that has already started.
        for (const value of values) if (value instanceof Promise) value.catch(() => undefined);
        throw error;
      }
      if (mayWait && values.some((value) => value instanceof Promise)) return settle(values, errors);
      if (errors.length > 0) throw new RequestBindingError(errors);
      return values;
    },
  };
}

async function settle(values: unknown[], errors: FieldError[]): Promise<unknown[]> {
  // Not Promise.all(values): a reply is thenable too.
  await Promise.all(
    values.map((value, at) => value instanceof Promise && value.then((done) => void (values[at] = done))),
  );
  if (errors.length > 0) throw new RequestBindingError(errors);
  return values;
}

function resolverOf(parameter: MethodParameter, variables: PathVariables): Resolver {
  const [first, second] = parameter.sources;
  if (second) throw new MappingError(`it has both @${first?.source} and @${second.source}.`, 'Keep one decorator.');
  if ((first?.options.type ?? parameter.declared) === Model) return () => new Model();
  if (!first) {
    throw new MappingError(
      'it has no decorator.',
      'Say where each parameter comes from: @PathVariable(), @RequestParam(), @RequestBody(), @ModelAttribute(), @Req()… Under tsx, a Model is @ModelAttribute(Model).',
    );
  }
  const { source, options } = first;
  const known = source === 'RequestBody' || source === 'ModelAttribute' ? BODY_OPTIONS : NAMED_OPTIONS;
  checkOptions(`@${source}`, options, known, (message, action) => new MappingError(message, action));
  if (source === 'Req') return (request) => request;
  if (source === 'Res') return (_, reply) => reply;
  if (source === 'RequestBody') return bodyResolver(options, parameter);
  if (source === 'ModelAttribute') return modelAttributeResolver(options, parameter);
  return namedResolver(source, options, parameter, variables);
}

function bodyKindOf(parameters: readonly MethodParameter[]): BodyKind {
  let kind: BodyKind = 'parsed';
  for (const parameter of parameters) {
    for (const { source, options } of parameter.sources) {
      const type = bodyTypeOf(options, parameter);
      if (source === 'RequestBody') return type === String || type === Buffer ? 'raw' : 'parsed';
      if (source === 'RequestParam' || source === 'RequestPart' || source === 'ModelAttribute') kind = 'multipart';
    }
  }
  return kind;
}
