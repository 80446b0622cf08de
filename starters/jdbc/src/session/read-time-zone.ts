import type { UrlOptions } from '../url/url-options.js';
import { TimeZone } from '../values/time-zone.js';

export function readTimeZone(options: UrlOptions): TimeZone {
  const zone = TimeZone.parse(options.text('connectionTimeZone', 'serverTimezone', 'timezone') ?? 'UTC');
  if (!zone) throw options.invalid('serverTimezone', 'must be UTC, LOCAL, an offset or a name such as Asia/Shanghai');
  return zone;
}
