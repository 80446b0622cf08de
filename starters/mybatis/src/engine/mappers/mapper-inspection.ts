import type { VernalError, XmlNode } from '@vernal/core/support';

/** Where something is written. For an annotation, `file` names the method. */
export interface MapperPlace {
  readonly file: string;
  readonly line?: number;
}

/** An expression, and where it is written. */
export interface ExpressionInfo {
  readonly expression: string;
  readonly place: MapperPlace;
}

/** A name that a statement reads from its parameter: `user` in `#{user.name}`. */
export interface ReferenceInfo {
  readonly name: string;
  /** What is read from it: `name` in `#{user.name}`. */
  readonly member: string | undefined;
  readonly kind: 'placeholder' | 'substitution' | 'expression';
  readonly place: MapperPlace;
}

/** A mapper method that runs a statement. */
export interface MethodInfo {
  /** `UserMapper.findById` */
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: 'one' | 'many' | 'keyed' | 'cursor' | 'paged' | 'affected';
  readonly resultType: string | undefined;
}

/** A statement, with its fragments and its `<selectKey>`. Types are named as they are written. */
export interface StatementInfo {
  /** With its namespace. */
  readonly id: string;
  readonly namespace: string;
  readonly kind: 'select' | 'insert' | 'update' | 'delete';
  readonly place: MapperPlace;
  readonly parameterType: string | undefined;
  /** Its own, or else its first result map's. */
  readonly resultType: string | undefined;
  /** Full ids. */
  readonly resultMaps: readonly string[];
  readonly methods: readonly MethodInfo[];
  readonly references: readonly ReferenceInfo[];
  /** Every `${}` that is left for the call. */
  readonly substitutions: readonly ExpressionInfo[];
  /** The `test` of every `<if>` and `<when>`. */
  readonly tests: readonly ExpressionInfo[];
  /** Its body and then its `<selectKey>`'s, with variables replaced and fragments in place. */
  readonly bodies: readonly (readonly XmlNode[])[];
  /** A provider or a language driver makes the SQL for each call, so the four lists above are empty. */
  readonly isComputed: boolean;
}

/** One entry of a result map. */
export interface MappingInfo {
  readonly kind: 'id' | 'result' | 'association' | 'collection';
  readonly property: string | undefined;
  readonly column: string | undefined;
  /** The id of a nested map, which is listed too. */
  readonly resultMap: string | undefined;
  /** The id of a nested select. */
  readonly select: string | undefined;
  readonly place: MapperPlace;
}

/** A result map, with the entries that it inherits. */
export interface ResultMapInfo {
  readonly id: string;
  readonly type: string | undefined;
  readonly place: MapperPlace;
  readonly mappings: readonly MappingInfo[];
}

/** What `inspectMappers` finds. What cannot be compiled is among the problems, and not in the lists. */
export interface MapperInspection {
  readonly statements: readonly StatementInfo[];
  readonly resultMaps: readonly ResultMapInfo[];
  readonly problems: readonly VernalError[];
}
