const STATEMENT = 'id parameterType timeout flushCache statementType databaseId lang';
const KEYS = 'keyProperty keyColumn';
const COLUMN = 'column javaType jdbcType typeHandler';
const NESTED = `property ${COLUMN} select resultMap columnPrefix notNullColumn autoMapping fetchType`;
const ARGUMENT = `name ${COLUMN} select resultMap columnPrefix`;

/** The attributes of each element outside a statement's body. */
export const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    mapper: 'namespace',
    cache: 'type eviction flushInterval size readOnly blocking',
    'cache-ref': 'namespace',
    sql: 'id databaseId lang',
    select: `${STATEMENT} resultType resultMap resultOrdered resultSetType fetchSize useCache affectData`,
    insert: `${STATEMENT} ${KEYS} useGeneratedKeys`,
    update: `${STATEMENT} ${KEYS} useGeneratedKeys`,
    delete: STATEMENT,
    selectKey: `${KEYS} resultType order statementType databaseId`,
    resultMap: 'id type extends autoMapping',
    id: `property ${COLUMN}`,
    result: `property ${COLUMN}`,
    idArg: ARGUMENT,
    arg: ARGUMENT,
    association: NESTED,
    collection: `${NESTED} ofType`,
    discriminator: COLUMN,
    case: 'value resultMap resultType',
  }).map(([element, names]) => [element, names.split(' ')]),
);

const ONE_RESULT_SET = 'Read one result set: use a join or a nested select.';

/** What MyBatis has and this engine has not, with what to write instead. */
export const UNSUPPORTED_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ['parameterMap', 'Write the parameters in place, as #{name}.'],
  ['resultSets', ONE_RESULT_SET],
  ['resultSet', ONE_RESULT_SET],
  ['foreignColumn', ONE_RESULT_SET],
]);
