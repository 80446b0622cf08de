import type { Diagnosis, FailureKind } from '../session/translate-error.js';

/** By SQLSTATE, or by its start. The first match decides. */
const KINDS: readonly (readonly [string, FailureKind])[] = [
  ['23505', 'duplicate'],
  ['40P01', 'deadlock'],
  ['40001', 'serialization'],
  ['55P03', 'lock'],
  ['57014', 'timeout'],
  ['25006', 'readOnly'],
  ['57P', 'connection'],
  ['08P01', 'other'],
  ['08', 'connection'],
  ['22', 'integrity'],
  ['23', 'integrity'],
  ['42', 'grammar'],
];

export function diagnosePostgres({ code, severity }: Error & { code?: string; severity?: string }): Diagnosis {
  // Only the server's own errors have a severity; the rest come from the socket.
  if (severity === undefined) return { kind: 'connection', vendorCode: code };
  // Whatever its code, such as that of an idle transaction's timeout, it ends the connection.
  if (severity === 'FATAL' || severity === 'PANIC') return { kind: 'connection', sqlState: code, vendorCode: code };
  const kind = KINDS.find(([start]) => code?.startsWith(start))?.[1] ?? 'other';
  return { kind, sqlState: code, vendorCode: code };
}
