const STATEMENT = 'id parameterType parameterMap timeout flushCache statementType databaseId lang';
const KEYS = 'keyProperty keyColumn';
const COLUMN = 'column javaType jdbcType typeHandler';
const NESTED = `property ${COLUMN} select resultMap columnPrefix notNullColumn autoMapping fetchType resultSet foreignColumn`;
const ARGUMENT = `name ${COLUMN} select resultMap columnPrefix`;

/** The attributes of each element outside a statement's body. */
export const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    mapper: 'namespace',
    cache: 'type eviction flushInterval size readOnly blocking',
    'cache-ref': 'namespace',
    property: 'name value',
    parameterMap: 'id type',
    parameter: 'property javaType jdbcType mode resultMap scale typeHandler',
    sql: 'id databaseId lang',
    select: `${STATEMENT} resultType resultMap resultOrdered resultSetType fetchSize useCache affectData resultSets`,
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
