import type { XmlElement } from '@vernal/core/support';
import type { CacheDeclaration } from '../model/cache-options.js';
import type { Place } from '../model/place.js';
import type { Problems } from '../model/problems.js';
import type { ResultMap } from '../model/result-map.js';
import type { StatementDefinition } from '../model/statement-definition.js';
import { ElementReader } from './element-reader.js';
import { parseCache } from './parse-cache.js';
import { parseDocument } from './parse-document.js';
import { parseParameterMap } from './parse-parameter-map.js';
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
  readonly caches: CacheDeclaration[];
  readonly parameterMaps: Declaration<string[]>[];
}

const TOP_LEVEL = ['select', 'insert', 'update', 'delete', 'sql', 'resultMap', 'cache', 'cache-ref', 'parameterMap'];

export function parseMapper(
  source: string | Uint8Array,
  file: string,
  variables: Readonly<Record<string, string>>,
  problems: Problems,
): MapperFile {
  const element = parseDocument(source, file);
  const unscoped = new ElementReader(element, { namespace: '', variables });
  if (element.name !== 'mapper') {
    throw unscoped.error(`the root element is <${element.name}>, not <mapper>.`, 'Load only mapper files as mappers.');
  }
  const namespace = unscoped.checkAttributes().required('namespace');
  const root = new ElementReader(element, { namespace, variables });
  const mapper: MapperFile = {
    namespace,
    statements: [],
    resultMaps: [],
    fragments: [],
    caches: [],
    parameterMaps: [],
  };
  for (const child of root.elements()) problems.attempt(() => addElement(mapper, root, child));
  return mapper;
}

function addElement(mapper: MapperFile, root: ElementReader, reader: ElementReader): void {
  const { name } = reader.element;
  reader.checkWithin(root, TOP_LEVEL);
  if (name.startsWith('cache')) mapper.caches.push(parseCache(reader));
  else if (name === 'parameterMap') declare(mapper.parameterMaps, reader, () => parseParameterMap(reader));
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
