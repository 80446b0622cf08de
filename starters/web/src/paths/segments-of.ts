/** The path of a request target as the router sees it: without scheme, host and query. */
function pathOf(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/^https?:\/\/[^/]*/i, '') || '/';
}

/** The decoded segments below the context path. A slash at the end gives a last one that is empty. */
export function segmentsOf(url: string, contextPath: string): string[] {
  return pathOf(url).split('/').slice(contextPath.split('/').length).map(decode);
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
