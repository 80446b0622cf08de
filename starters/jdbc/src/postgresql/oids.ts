/** The built-in types, whose numbers are the same on every server. */
export const OID = {
  BOOL: 16,
  BYTEA: 17,
  NAME: 19,
  INT8: 20,
  INT2: 21,
  INT4: 23,
  TEXT: 25,
  JSON: 114,
  POINT: 600,
  FLOAT4: 700,
  FLOAT8: 701,
  CIRCLE: 718,
  VARCHAR: 1043,
  DATE: 1082,
  TIMESTAMP: 1114,
  TIMESTAMPTZ: 1184,
  INTERVAL: 1186,
  NUMERIC: 1700,
  UUID: 2950,
  JSONB: 3802,
} as const;

export const ARRAY_OID = {
  JSON: 199,
  TEXT: 1009,
  INT8: 1016,
  TIMESTAMP: 1115,
  DATE: 1182,
  TIMESTAMPTZ: 1185,
  NUMERIC: 1231,
  JSONB: 3807,
} as const;

/** Types from this number on were made in the database. */
export const FIRST_USER_OID = 16_384;
