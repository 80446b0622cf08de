import os from 'node:os';
import path from 'node:path';

/** Those of Java's system properties that configuration files refer to. */
const SYSTEM_PROPERTIES = new Map<string, () => string>([
  ['user.home', () => os.homedir()],
  ['user.dir', () => process.cwd()],
  ['user.name', () => os.userInfo().username],
  ['user.timezone', () => Intl.DateTimeFormat().resolvedOptions().timeZone],
  ['java.io.tmpdir', () => os.tmpdir()],
  ['file.separator', () => path.sep],
  ['path.separator', () => path.delimiter],
  ['line.separator', () => os.EOL],
  ['file.encoding', () => 'UTF-8'],
  ['PID', () => String(process.pid)],
]);

export function systemProperty(key: string): string | undefined {
  try {
    return SYSTEM_PROPERTIES.get(key)?.();
  } catch {
    return undefined; // a container's user may have no name and no home
  }
}
