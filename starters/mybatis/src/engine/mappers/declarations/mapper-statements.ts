import { type AbstractClass, describeClass, diagnosisOf, didYouMean, lineage, simpleName } from '@vernal/core/support';
import type { MybatisConfiguration } from '../../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../../model/mapped-statement.js';
import { MybatisError } from '../../model/mybatis-error.js';
import { mapperMetadataOf } from '../decorators/mapper-metadata.js';
import { type MapperMethod, methodError } from '../methods/mapper-methods.js';

/** Connects mapper methods with the statements of one configuration. */
export class MapperStatements {
  readonly #configuration: MybatisConfiguration;
  /** Namespaces that only annotations fill. No other class is matched with one by its name. */
  readonly #annotated = new Set<string>();

  constructor(configuration: MybatisConfiguration) {
    this.#configuration = configuration;
  }

  namespaceOf(type: AbstractClass): string {
    const declared = mapperMetadataOf(type)?.namespace;
    if (declared !== undefined) return declared;
    const matches = this.#configuration.namespaces.filter(
      (namespace) => !this.#annotated.has(namespace) && simpleName(namespace) === type.name,
    );
    if (matches.length <= 1) return matches[0] ?? type.name;
    const message = `${describeClass(type)} could belong to the namespace ${matches.join(' or ')}.`;
    throw new MybatisError('VERNAL_AMBIGUOUS_NAMESPACE', message, {
      diagnosis: diagnosisOf(type),
      action: `Say which: @Mapper('${matches[0]}').`,
    });
  }

  /** To be called before an annotation adds a statement. */
  noteAnnotated(namespace: string): void {
    if (!this.#configuration.namespaces.includes(namespace)) this.#annotated.add(namespace);
  }

  /** In the mapper's namespace, or else in that of a base mapper that has the method. */
  find(method: MapperMethod, namespace: string): MappedStatement {
    const bases = lineage(method.mapper)
      .slice(1)
      .filter(({ prototype }) => method.name in prototype);
    const own = `${namespace}.${method.name}`;
    const id = this.#configuration.hasStatement(own)
      ? own
      : bases
          .map((base) => `${this.namespaceOf(base)}.${method.name}`)
          .find((it) => this.#configuration.hasStatement(it));
    if (id !== undefined) return this.#configuration.getMappedStatement(id);
    for (const searched of [namespace, ...bases.map((base) => this.namespaceOf(base))])
      this.#configuration.catalog.unread.throwIfUnread(searched);
    throw this.#missing(method, namespace);
  }

  #missing(method: MapperMethod, namespace: string): MybatisError {
    const { namespaces, statementIds, databaseId } = this.#configuration;
    const { name, mapper, annotatedIn } = method;
    const files = namespaces.filter((known) => !this.#annotated.has(known));
    const unclaimed = statementIds
      .flatMap((id) => (id.startsWith(`${namespace}.`) ? id.slice(namespace.length + 1) : []))
      .filter((other) => !(other in mapper.prototype));
    let reason = `no mapper file has the namespace '${namespace}'.${didYouMean(namespace, files)}`;
    if (annotatedIn) reason = `none of its annotations is for the databaseId ${databaseId ?? '(none)'}.`;
    else if (files.includes(namespace))
      reason = `the namespace '${namespace}' has no id '${name}'.${didYouMean(name, unclaimed)}`;
    const action = `Give it @Select, @Insert, @Update or @Delete, or a statement with id="${name}" in a mapper file that is loaded. Mark ordinary code with @Default().`;
    return methodError(method, 'VERNAL_NO_SUCH_STATEMENT', `has no statement: ${reason}`, action);
  }
}
