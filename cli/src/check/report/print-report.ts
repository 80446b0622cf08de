import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Finding, Report } from './finding.js';

/** Prints each finding once, in the order of the files, and then the count. */
export function printReport(report: Report, folder: string, asJson: boolean): { errors: number; warnings: number } {
  const placed = report.findings.map((finding) => ({ ...finding, file: finding.file && pathOf(finding.file, folder) }));
  const findings = [...new Map(placed.map((finding) => [format(finding), finding])).values()].sort(byPlace);
  const count = (severity: string) => findings.filter((finding) => finding.severity === severity).length;
  const counts = { errors: count('error'), warnings: count('warning') };
  const { total, prepared } = report.statements;
  if (asJson) {
    const statements = { total, prepared, notChecked: total - prepared };
    console.log(JSON.stringify({ ...counts, statements, findings }, null, 2));
    return counts;
  }
  let advised: string | undefined;
  for (const finding of findings) {
    console.log(format(finding));
    if (finding.action && finding.action !== advised) console.log(`  ${printable(finding.action)}`);
    advised = finding.action;
  }
  const database = report.usedDatabase
    ? `: ${prepared} prepared by the database, ${total - prepared} not checked or only in part`
    : ', not checked against a database';
  const statements = total === 0 ? '' : ` ${plural(total, 'statement')}${database}.`;
  const gap = findings.length > 0 ? '\n' : '';
  console.log(`${gap}${plural(counts.errors, 'error')}, ${plural(counts.warnings, 'warning')}.${statements}`);
  return counts;
}

function format({ file, line, severity, message, code }: Finding): string {
  const [first, ...others] = message.split('\n');
  const place = file ? `${file}${line ? `:${line}` : ''}: ` : '';
  return [`${place}${severity}: ${first} [${code}]`, ...others.map((text) => text.trim())].map(printable).join('\n  ');
}

const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');
const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function byPlace(a: Finding, b: Finding): number {
  if (!a.file || !b.file) return Number(!a.file) - Number(!b.file);
  return a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0);
}

/** Messages name a resource from its classpath; an editor needs it from the working directory. */
function pathOf(name: string, folder: string): string {
  const file = [path.resolve(folder, name), path.resolve(folder, 'resources', name)].find(existsSync);
  if (!file) return name;
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith(`..${path.sep}..`) ? file : relative;
}
