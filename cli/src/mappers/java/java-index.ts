import { simpleName } from '@vernal/core/support';
import { annotationOf, type JavaClass, type JavaType, type JavaValue } from './java-source.js';

/** A class, or one that it inherits from, with what its type parameters stand for there. */
export interface Ancestor {
  readonly type: JavaClass;
  bind(type: JavaType): JavaType;
}

/** Finds Java classes and constants by the names that source files give them. */
export class JavaIndex {
  readonly classes: ReadonlyMap<string, JavaClass>;

  constructor(classes: readonly JavaClass[]) {
    this.classes = new Map(classes.map((type) => [type.name, type]));
  }

  /** The classes that a name without a package may mean in XML. */
  aliased(alias: string): JavaClass[] {
    return [...this.classes.values()].filter((type) => {
      const declared = this.constant(annotationOf(type, 'Alias')?.values.get('value'), type);
      return String(declared ?? simpleName(type.name)).toLowerCase() === alias.toLowerCase();
    });
  }

  /** The name with its package, as far as the source tells. */
  qualify({ name, scope }: Pick<JavaType, 'name' | 'scope'>): string {
    const [head] = name.split('.');
    const steps = scope.name.split('.');
    const enclosing = steps.map((_, at) => `${steps.slice(0, steps.length - at).join('.')}.${name}`);
    const imported = scope.imports.find((it) => it.endsWith(`.${head}`))?.replace(/[^.]+$/, () => name);
    const onDemand = scope.imports.filter((it) => it.endsWith('*')).map((it) => it.slice(0, -1) + name);
    return imported ?? [...enclosing, ...onDemand].find((it) => this.classes.has(it)) ?? name;
  }

  find(type: Pick<JavaType, 'name' | 'scope'>): JavaClass | undefined {
    return this.classes.get(this.qualify(type));
  }

  /** A class and those of its ancestors whose source is there, nearest first. */
  lineage(type: JavaClass, args: readonly JavaType[] = [], open: readonly JavaClass[] = []): Ancestor[] {
    if (open.includes(type)) return [];
    const bind = (it: JavaType): JavaType => {
      const at = type.typeParameters.indexOf(it.name);
      return at < 0 ? { ...it, args: it.args.map(bind) } : (args[at] ?? { ...it, name: 'Object' });
    };
    const inherited = type.bases.flatMap((base) => {
      const found = this.find(base);
      return found ? this.lineage(found, base.args.map(bind), [...open, type]) : [];
    });
    return [{ type, bind }, ...inherited];
  }

  /** The value of a constant expression, if all its parts are there. */
  constant(value: JavaValue | undefined, scope: JavaClass, depth = 0): string | number | boolean | undefined {
    if (typeof value !== 'object') return value;
    if (depth > 500) return undefined;
    if (value.kind === 'sum') {
      let sum: string | number | boolean | undefined;
      for (const item of value.items) {
        const part = this.constant(item, scope, depth + 1);
        if (part === undefined) return undefined;
        sum =
          typeof sum === 'number' && typeof part === 'number' ? sum + part : sum === undefined ? part : `${sum}${part}`;
      }
      return sum;
    }
    if (value.kind !== 'name') return undefined;
    const name = value.text.replace(/^.*\./s, '');
    const owners = value.text.includes('.')
      ? [value.text.replace(/\.[^.]*$/, '')]
      : [
          scope.name,
          ...scope.imports
            .filter((it) => /\*$/.test(it) || it.endsWith(`.${name}`))
            .map((it) => it.replace(/\.[^.]*$/, '')),
        ];
    const owner = owners
      .flatMap((it) => this.find({ name: it, scope }) ?? [])
      .flatMap((it) => this.lineage(it))
      .find(({ type }) => type.constants.has(name))?.type;
    return owner && this.constant(owner.constants.get(name), owner, depth + 1);
  }
}
