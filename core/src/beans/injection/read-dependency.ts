import type { Annotation } from '../../annotations/index.js';
import { VernalError } from '../../errors/index.js';
import { ObjectProvider } from '../contracts/object-provider.js';
import { type BeanType, resolveType } from '../contracts/token.js';
import { Autowired, Lazy, Optional, Qualifier, Value } from '../decorators/injection-decorators.js';
import type { Dependency } from './dependency.js';

/** A parameter, field or setter, as the compiler and the decorators describe it. */
export interface InjectionPoint {
  readonly place: string;
  readonly designType: unknown;
  readonly hasMetadata: boolean;
  readonly hasDefault: boolean;
  owner(): string;
  name(): string | undefined;
  valuesOf<T>(annotation: Annotation<T>): readonly T[];
}

const SHAPES = new Map<unknown, Dependency['shape']>([
  [Array, 'list'],
  [Map, 'map'],
  [ObjectProvider, 'provider'],
]);
const UNUSABLE = new Set<unknown>([undefined, Object, Function, Promise, String, Number, Boolean, BigInt, Symbol, Set]);

export function isUsableType(designType: unknown): designType is BeanType {
  return !UNUSABLE.has(designType) && !SHAPES.has(designType);
}

export function readDependency(point: InjectionPoint): Dependency {
  const { place, designType } = point;
  const value = point.valuesOf(Value)[0];
  if (value)
    return { target: undefined, required: true, place, value: { text: value.text, type: value.type ?? designType } };

  const injection = point.valuesOf(Autowired)[0];
  const qualifier = point.valuesOf(Qualifier)[0];
  const required = injection?.required ?? !(point.valuesOf(Optional).length > 0 || point.hasDefault);
  const explicit =
    typeof injection?.target === 'string' ? injection.target : injection?.target && resolveType(injection.target);
  if (injection?.isUnset || (injection?.target && !explicit)) throw undefinedType(point);

  const target = explicit ?? (isUsableType(designType) ? designType : qualifier);
  if (target === undefined && (injection || !point.hasDefault)) throw unusableType(point);
  const inferred = typeof target === 'string' && designType !== ObjectProvider ? undefined : SHAPES.get(designType);
  const shape = injection?.as ?? (target === designType ? undefined : inferred);
  return {
    target,
    qualifier,
    shape,
    isShapeInferred: !injection?.as,
    required,
    lazy: point.valuesOf(Lazy)[0],
    place,
    point,
  };
}

export const LAZY_TOKEN_ACTION =
  'Name the class lazily and hide it from decorator metadata: `@Autowired(() => Orders) orders!: Ref<Orders>`, with ' +
  "`import { Autowired, type Ref } from '@vernal/core'`. Or move what both modules need into a third.";

function undefinedType(point: InjectionPoint): VernalError {
  const message = `${point.owner()}: the type of ${point.place} was undefined when the class was loaded, as in an import cycle.`;
  return new VernalError('VERNAL_IMPORT_CYCLE', message, { action: LAZY_TOKEN_ACTION });
}

function unusableType(point: InjectionPoint): VernalError {
  const { place, designType } = point;
  if (!point.hasMetadata) {
    return new VernalError(
      'VERNAL_NO_DECORATOR_METADATA',
      `${point.owner()}: the type of ${place} is unknown, because there is no decorator metadata. ` +
        'tsx, esbuild and vitest before Vite 8 emit none; tsc emits it only for what has a decorator.',
      { action: 'Name the type, as in @Inject(Clock), or compile with tsc and "emitDecoratorMetadata": true.' },
    );
  }
  if (designType === undefined) return undefinedType(point);
  const shape = SHAPES.get(designType);
  const declared = (designType as BeanType).name;
  let reason = `is a ${declared}, which names no bean`;
  let action = "Write @Value('${some.key}') for a property, or @Inject(TOKEN) or @Inject('name') for a bean.";
  if (shape) {
    reason = `is a ${declared}, and its element type is erased`;
    action = `Name the element type, as in @Inject(Plugin, { as: '${shape}' }).`;
  } else if (designType === Function) {
    reason = 'is a function, or a class that came in by `import type`, so its type is erased';
    action = "Import the class without `type`. For a function, write @Inject(TOKEN) or @Inject('name').";
  } else if (designType === Object) {
    reason = 'is an interface, a union, a type-only import or unannotated, so its type is erased';
    action =
      'Name a class or a token, as in @Inject(Clock) or @Autowired(() => Orders), or use an abstract class. Import a class without `type`.';
  }
  return new VernalError('VERNAL_UNUSABLE_TYPE', `${point.owner()}: ${place} ${reason}.`, { action });
}
