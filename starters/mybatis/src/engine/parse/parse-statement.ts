import type { SelectKeyDefinition, StatementDefinition, StatementKind } from '../model/statement-definition.js';
import type { ElementReader } from './element-reader.js';

const STATEMENT_TYPES = ['STATEMENT', 'PREPARED', 'CALLABLE'] as const;

export function parseStatement(reader: ElementReader): StatementDefinition {
  const { element, place, scope } = reader.checkAttributes();
  const kind = element.name as StatementKind;
  const selectKeys = reader.elements().filter((child) => child.element.name === 'selectKey');
  if (selectKeys[0] && kind !== 'insert' && kind !== 'update') {
    throw selectKeys[0].error(`<selectKey> is not allowed inside <${kind}>.`, 'Use it in an <insert> or an <update>.');
  }
  reader.oneOf('resultSetType', ['FORWARD_ONLY', 'SCROLL_INSENSITIVE', 'SCROLL_SENSITIVE', 'DEFAULT']);
  const affectsData = reader.boolean('affectData');
  return {
    namespace: scope.namespace,
    name: reader.name(),
    kind,
    place,
    script: {
      ...element,
      children: element.children.filter((node) => !selectKeys.some((key) => key.element === node)),
    },
    lang: reader.optional('lang'),
    databaseId: reader.optional('databaseId'),
    parameterType: reader.optional('parameterType'),
    resultType: reader.optional('resultType'),
    resultMap: reader.optional('resultMap'),
    resultSets: reader.optional('resultSets'),
    parameterMap: reader.reference('parameterMap'),
    resultOrdered: reader.boolean('resultOrdered'),
    timeout: reader.integer('timeout'),
    fetchSize: reader.integer('fetchSize'),
    useGeneratedKeys: reader.boolean('useGeneratedKeys'),
    keyProperty: reader.optional('keyProperty'),
    keyColumn: reader.optional('keyColumn'),
    selectKeys: selectKeys.map(parseSelectKey),
    useCache: reader.boolean('useCache'),
    flushCache: reader.boolean('flushCache') ?? affectsData,
    statementType: reader.oneOf('statementType', STATEMENT_TYPES),
  };
}

function parseSelectKey(reader: ElementReader): SelectKeyDefinition {
  reader.checkAttributes().oneOf('statementType', STATEMENT_TYPES);
  return {
    script: reader.element,
    place: reader.place,
    before: reader.oneOf('order', ['BEFORE', 'AFTER']) === 'BEFORE',
    resultType: reader.optional('resultType'),
    keyProperty: reader.optional('keyProperty'),
    keyColumn: reader.optional('keyColumn'),
    databaseId: reader.optional('databaseId'),
  };
}
