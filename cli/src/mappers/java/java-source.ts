/** A type as it is written. An array is `[]` with one argument. */
export interface JavaType {
  readonly name: string;
  readonly args: readonly JavaType[];
  /** Where it is written, which decides what its name means. */
  readonly scope: JavaClass;
}

/** An annotation's value, or a constant's. Names and sums are worked out once all files are read. */
export type JavaValue =
  | string
  | number
  | boolean
  | { readonly kind: 'array' | 'sum'; readonly items: readonly JavaValue[] }
  | { readonly kind: 'name' | 'class' | 'code'; readonly text: string }
  | JavaAnnotation;

export interface JavaAnnotation {
  readonly kind: 'annotation';
  readonly name: string;
  readonly values: ReadonlyMap<string, JavaValue>;
}

export interface JavaVariable {
  readonly name: string;
  readonly type: JavaType;
  readonly annotations: readonly JavaAnnotation[];
  readonly initial?: JavaValue;
}

/** Its `type` is what it returns. */
export interface JavaMethod extends JavaVariable {
  readonly parameters: readonly JavaVariable[];
  readonly hasBody: boolean;
  /** `file:line` */
  readonly place: string;
}

export interface JavaClass {
  /** With its package, and with dots before the names of nested classes. */
  readonly name: string;
  readonly kind: 'class' | 'interface' | 'enum' | 'record';
  readonly place: string;
  readonly imports: readonly string[];
  readonly annotations: readonly JavaAnnotation[];
  readonly typeParameters: readonly string[];
  /** Its superclass, or the interfaces that an interface extends. */
  readonly bases: JavaType[];
  readonly fields: JavaVariable[];
  readonly methods: JavaMethod[];
  readonly constructors: (readonly JavaVariable[])[];
  /** Static fields, and an enum's members. */
  readonly constants: Map<string, JavaValue | undefined>;
}

export function annotationOf(owner: Pick<JavaVariable, 'annotations'>, name: string): JavaAnnotation | undefined {
  return owner.annotations.find((it) => it.name === name);
}
