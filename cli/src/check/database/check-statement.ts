import { messageOf, type XmlNode, type XmlText } from '@vernal/core/support';
import type { DataAccessError, DialectName } from '@vernal/starter-jdbc';
import type { StatementInfo } from '@vernal/starter-mybatis';
import type { Finding } from '../report/finding.js';
import { renderVariants, type Variant } from './render-variants.js';
import { findName, isDoubtful, unknownName } from './unknown-name.js';

/** Has the database prepare SQL. False where that kind of statement cannot be prepared. */
export type Prepare = (sql: string) => Promise<boolean>;

interface Failure {
  readonly variant: Variant;
  readonly error?: DataAccessError;
}

const LOST = ['VERNAL_CONNECTION_LOST', 'VERNAL_CANNOT_CONNECT'];
const CODES = { table: 'VERNAL_NO_SUCH_TABLE', column: 'VERNAL_NO_SUCH_COLUMN' };

/** What the database has against a statement. A note stands for whatever could not be judged. */
export async function checkStatement(
  statement: StatementInfo,
  databaseId: string | undefined,
  dialect: DialectName,
  prepare: Prepare,
): Promise<Finding[]> {
  if (statement.isComputed) return [notChecked(statement, 'its SQL is made at each call')];
  const findings: Finding[] = [];
  for (const body of statement.bodies) {
    const accepted = new Set<XmlText>();
    const isAccepted = ({ texts }: Variant) => texts.every((text) => accepted.has(text));
    const failures: Failure[] = [];
    for (const variant of renderVariants(body, databaseId)) {
      if (isAccepted(variant)) continue;
      try {
        if (await prepare(variant.sql)) for (const text of variant.texts) accepted.add(text);
        else failures.push({ variant });
      } catch (error) {
        if (LOST.includes((error as DataAccessError).code)) throw error;
        failures.push({ variant, error: error as DataAccessError });
      }
    }
    const open = failures.filter(({ variant }) => !isAccepted(variant));
    const errors = open.flatMap((failure) => judge(statement, body, failure, accepted, dialect) ?? []);
    findings.push(...errors);
    if (open[0] && errors.length === 0) findings.push(notChecked(statement, reasonOf(open[0])));
  }
  return findings;
}

function judge(
  { place }: StatementInfo,
  body: readonly XmlNode[],
  { variant, error }: Failure,
  accepted: ReadonlySet<XmlText>,
  dialect: DialectName,
): Finding | undefined {
  if (!error) return undefined;
  const unknown = unknownName(error);
  if (unknown) {
    const found = findName(unknown, variant, dialect);
    // If another variant has the same text and passed, this one combines branches that do not go together.
    if (isDoubtful(unknown, variant) || (found && accepted.has(found.text))) return undefined;
    return {
      severity: 'error',
      code: CODES[unknown.kind],
      ...(found ? { file: found.text.file, line: found.line } : place),
      message: `the database has no ${unknown.kind} '${unknown.name}'.`,
      action: 'Correct the name, or bring the schema up to date.',
    };
  }
  const isFixed = !variant.isGuessed && body.every(({ kind }) => kind === 'text');
  const isSyntax =
    error.vendorCode === 'ER_PARSE_ERROR' || error.sqlState === '42601' || /syntax error/.test(error.message);
  if (!isFixed || !isSyntax) return undefined;
  return { severity: 'error', code: 'VERNAL_BAD_SQL_GRAMMAR', ...place, message: complaintOf(error) };
}

function reasonOf({ variant, error }: Failure): string {
  if (variant.isGuessed) return 'it depends on the text of a ${}';
  if (!error) return 'only queries and changes of rows can be prepared';
  return `with guessed parameters, the database says: ${complaintOf(error)}`;
}

function complaintOf(error: unknown): string {
  return messageOf(error)
    .replace(/\n {2}SQL: [^]*/, '')
    .replace(/; check the manual .*? to use/, '')
    .replace(/\s+/g, ' ');
}

function notChecked({ id, namespace, place }: StatementInfo, reason: string): Finding {
  const message = `${id.slice(namespace.length + 1)} is not checked in full: ${reason}.`;
  return { severity: 'note', code: 'VERNAL_NOT_CHECKED', ...place, message };
}
