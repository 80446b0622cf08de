import { parseXml, type XmlElement } from '@vernal/core/support';
import { errorAt, type Place } from '../model/place.js';
import type { Problems } from '../model/problems.js';
import type { ResultMap } from '../model/result-map.js';
import type { StatementDefinition } from '../model/statement-definition.js';
import { ElementReader } from './element-reader.js';
import { parseResultMap } from './parse-result-map.js';
import { parseStatement } from './parse-statement.js';

/** Something with an id. A broken one is still declared, so that what refers to it raises no second complaint. */
export interface Declaration<T> {
  readonly id: string;
  readonly place: Place;
  readonly databaseId?: string;
  read(): T;
}

export interface MapperFile {
  readonly namespace: string;
  readonly statements: Declaration<StatementDefinition>[];
  readonly resultMaps: Declaration<ResultMap>[];
  readonly fragments: Declaration<XmlElement>[];
  /** Its `<cache>` and `<cache-ref>` elements. */
  readonly caches: XmlElement[];
}

const TOP_LEVEL = ['select', 'insert', 'update', 'delete', 'sql', 'resultMap', 'cache', 'cache-ref'];

export function parseMapper(
  source: string | Uint8Array,
  file: string,
  variables: Readonly<Record<string, string>>,
  problems: Problems,
): MapperFile {
  const element = parseXml(source, file);
  const unscoped = new ElementReader(element, { namespace: '', variables });
  if (element.name !== 'mapper') {
    throw unscoped.error(`the root element is <${element.name}>, not <mapper>.`, 'Load only mapper files as mappers.');
  }
  const namespace = unscoped.checkAttributes().required('namespace');
  const root = new ElementReader(element, { namespace, variables });
  const mapper: MapperFile = { namespace, statements: [], resultMaps: [], fragments: [], caches: [] };
  for (const child of root.elements()) problems.attempt(() => addElement(mapper, root, child));
  return mapper;
}

function addElement(mapper: MapperFile, root: ElementReader, reader: ElementReader): void {
  const { name } = reader.element;
  if (name === 'parameterMap') {
    const action = 'Write the parameters in place, as #{name}.';
    throw errorAt(reader.place, 'VERNAL_MYBATIS_UNSUPPORTED', '<parameterMap> is not supported.', action);
  }
  reader.checkWithin(root, TOP_LEVEL);
  if (name.startsWith('cache')) mapper.caches.push(reader.checkAttributes().element);
  else if (name === 'sql') declare(mapper.fragments, reader, () => reader.checkAttributes().element);
  else if (name === 'resultMap') declare(mapper.resultMaps, reader, (id) => parseResultMap(reader, id));
  else declare(mapper.statements, reader, () => parseStatement(reader));
}

function declare<T>(list: Declaration<T>[], reader: ElementReader, parse: (id: string) => T): void {
  const id = `${reader.scope.namespace}.${reader.name()}`;
  let value: T | undefined;
  const read = () => (value ??= parse(id));
  list.push({ id, place: reader.place, databaseId: reader.optional('databaseId'), read });
  read();
}
