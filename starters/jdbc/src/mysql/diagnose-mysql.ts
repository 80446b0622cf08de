import type { Diagnosis, FailureKind } from '../session/translate-error.js';

const BY_NUMBER: Partial<Record<FailureKind, readonly number[]>> = {
  duplicate: [1022, 1062, 1169, 1586],
  integrity: [1265, 1364, 1366, 3819, 4025],
  grammar: [1052, 1111],
  deadlock: [1213],
  serialization: [1020],
  lock: [1205, 3572],
  timeout: [1317, 1969, 3024],
  readOnly: [1792],
  connection: [1053, 1927, 4031],
};
const BY_CLASS: Record<string, FailureKind> = {
  '08': 'connection',
  21: 'grammar',
  22: 'integrity',
  23: 'integrity',
  42: 'grammar',
};

export function diagnoseMysql(
  error: Error & { errno?: number; code?: string; sqlState?: string; fatal?: boolean },
): Diagnosis {
  const { errno = 0, code, sqlState, fatal } = error;
  const numbered = (Object.keys(BY_NUMBER) as FailureKind[]).find((kind) => BY_NUMBER[kind]!.includes(errno));
  const kind = numbered ?? (fatal ? 'connection' : BY_CLASS[sqlState?.slice(0, 2) ?? '']) ?? 'other';
  return { kind, sqlState, vendorCode: code };
}
