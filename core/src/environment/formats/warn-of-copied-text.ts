import { getLogger } from '../../logging/index.js';
import { MAVEN_TOKEN_ACTION, startsWithMavenToken } from '../sources/maven-token.js';
import type { ParsedDocument } from './parsed-document.js';

/** Space that is neither a blank nor a tab, such as the no-break space of a web page. */
const ODD_SPACE = '[\\u00a0\\u2000-\\u200b\\u202f\\u3000]';
const AT_EDGE_OF_STEP = new RegExp(`(?:^|[.:])${ODD_SPACE}|${ODD_SPACE}(?:$|\\.)`);
const AFTER_COLON = new RegExp(`^[a-z][\\w.-]*:${ODD_SPACE}`);

/** Names what is well formed, but lost its meaning on the way from a web page or a Maven project. */
export function warnOfCopiedText(document: ParsedDocument, file: string): void {
  const log = getLogger('vernal.environment');
  for (const [key, { text, line }] of document) {
    if (AT_EDGE_OF_STEP.test(key) || AFTER_COLON.test(text)) {
      log.warnAt({ file, line }, 'a no-break or wide space hides a key. Replace it with an ordinary space.');
    } else if (startsWithMavenToken(text) && text.endsWith('@')) {
      log.warnAt({ file, line }, `the value of ${key} looks like a token for Maven. ${MAVEN_TOKEN_ACTION}`);
    }
  }
}
