import { VernalError } from '../errors/index.js';
import { type AbstractClass, recordDeclaration } from '../reflection/index.js';
import { applyDecorators } from './apply-decorators.js';
import { noteDecoratedField } from './decorated-fields.js';

export type Member = string | symbol;
export type Placement = 'class' | 'method' | 'field' | 'parameter';
export type Decorator = (target: object, member?: Member, detail?: number | PropertyDescriptor) => void;

export interface AnnotatedMember<T> {
  readonly member: Member;
  readonly isStatic: boolean;
  /** The class that declares it. */
  readonly owner: AbstractClass;
  readonly values: readonly T[];
}

/** A decorator that records values, with the means to read them back. */
export interface Annotation<T = unknown, A extends unknown[] = never> {
  (...args: A): Decorator;
  /** The values on this very class, or on a member wherever it is inherited from; top to bottom, as written. */
  valuesOn(type: AbstractClass, member?: Member): readonly T[];
  /** The values on a parameter of a method, or of the constructor when `member` is undefined. */
  valuesOnParameter(type: AbstractClass, member: Member | undefined, index: number): readonly T[];
  /** The annotated methods and fields, those of base classes first. */
  membersOf(type: AbstractClass): readonly AnnotatedMember<T>[];
}

export interface AnnotationOptions<T, A extends unknown[]> {
  /** Where it may be written; anywhere by default. */
  readonly on?: readonly Placement[];
  /** Turns the decorator's arguments into the recorded value; the first argument by default. */
  readonly value?: (...args: A) => T;
  /** Other decorators that it applies in the same place. */
  readonly composes?: (...args: A) => readonly Decorator[];
}

interface Recorded<T> {
  onClass: readonly T[];
  members?: Map<Member, AnnotatedMember<T>>;
  parameters?: Map<Member | undefined, (readonly T[] | undefined)[]>;
}

const NONE: readonly never[] = [];
function baseOf(type: AbstractClass): AbstractClass | null {
  const base: unknown = Object.getPrototypeOf(type);
  return base === Function.prototype ? null : (base as AbstractClass | null);
}

/**
 * Defines a decorator that only records metadata.
 *
 * @example
 * const UseCase = defineAnnotation('UseCase', { on: ['class'], composes: () => [Service(), Lazy()] });
 * UseCase.valuesOn(PlaceOrder).length; // 1
 */
export function defineAnnotation<T = undefined, A extends unknown[] = [value?: T]>(
  name: string,
  { on, value = (...args) => args[0] as T, composes }: AnnotationOptions<T, A> = {},
): Annotation<T, A> {
  const store = new WeakMap<AbstractClass, Recorded<T>>();
  // Every bean is asked about every decorator, and most decorators are written on no member and no parameter at all.
  let isOnMember = false;
  let isOnParameter = false;

  function record(target: object, member: Member | undefined, detail: unknown, item: T): void {
    const owner = (typeof target === 'function' ? target : target.constructor) as AbstractClass;
    let recorded = store.get(owner);
    if (!recorded) store.set(owner, (recorded = { onClass: NONE }));
    // Decorators run bottom to top, hence the prepending.
    if (typeof detail === 'number') {
      isOnParameter = true;
      const byIndex = (recorded.parameters ??= new Map()).get(member) ?? [];
      byIndex[detail] = [item, ...(byIndex[detail] ?? NONE)];
      recorded.parameters.set(member, byIndex);
    } else if (member === undefined) {
      recordDeclaration(owner);
      recorded.onClass = [item, ...recorded.onClass];
    } else {
      isOnMember = true;
      if (owner !== target && typeof member === 'string' && !isMethod(target, member))
        noteDecoratedField(owner, member);
      const values = [item, ...((recorded.members ??= new Map()).get(member)?.values ?? NONE)];
      recorded.members.set(member, { member, isStatic: owner === target, owner, values });
    }
  }

  const annotation = (...args: A): Decorator => {
    return (target, member, detail) => {
      checkPlacement(name, on, target, member, detail);
      record(target, member, detail, value(...args));
      return composes && applyDecorators(composes(...args), target, member, detail);
    };
  };

  return Object.assign(Object.defineProperty(annotation, 'name', { value: name }), {
    valuesOn(type: AbstractClass, member?: Member): readonly T[] {
      if (member === undefined) return store.get(type)?.onClass ?? NONE;
      for (let owner: AbstractClass | null = type; owner; owner = baseOf(owner)) {
        const found = store.get(owner)?.members?.get(member);
        if (found) return found.values;
      }
      return NONE;
    },

    valuesOnParameter(type: AbstractClass, member: Member | undefined, index: number): readonly T[] {
      if (!isOnParameter) return NONE;
      for (let owner: AbstractClass | null = type; owner; owner = baseOf(owner)) {
        const found = store.get(owner)?.parameters?.get(member);
        if (found) return found[index] ?? NONE;
        if (member === undefined || Object.hasOwn((owner.prototype as object | undefined) ?? NONE, member)) break;
      }
      return NONE;
    },

    membersOf(type: AbstractClass): readonly AnnotatedMember<T>[] {
      let found: readonly AnnotatedMember<T>[] = NONE;
      if (!isOnMember) return found;
      for (let owner: AbstractClass | null = type; owner; owner = baseOf(owner)) {
        const own = store.get(owner)?.members;
        if (!own) continue;
        const overridden = new Set(found.map(({ member }) => member));
        found = [...[...own.values()].filter(({ member }) => !overridden.has(member)), ...found];
      }
      return found;
    },
  });
}

function checkPlacement(
  name: string,
  allowed: readonly Placement[] | undefined,
  target: object,
  member: Member | undefined,
  detail: number | PropertyDescriptor | undefined,
): void {
  if (typeof member === 'object') {
    throw new VernalError('VERNAL_STANDARD_DECORATORS', `@${name} was compiled as a standard (TC39) decorator.`, {
      action: 'Set "experimentalDecorators": true and "emitDecoratorMetadata": true in tsconfig.json.',
    });
  }
  let placement: Placement = member === undefined ? 'class' : 'field';
  if (typeof detail === 'number') placement = 'parameter';
  else if (member !== undefined && isMethod(target, member)) placement = 'method';
  if (!allowed || allowed.includes(placement)) return;
  const owner = typeof target === 'function' ? target.name : target.constructor.name;
  const place = member === undefined ? owner : `${owner}.${String(member)}`;
  throw new VernalError('VERNAL_MISPLACED_DECORATOR', `@${name} cannot be written on a ${placement} (${place}).`, {
    action: `Write it on a ${allowed.join(' or a ')}.`,
  });
}

function isMethod(target: object, member: Member): boolean {
  return typeof Object.getOwnPropertyDescriptor(target, member)?.value === 'function';
}
