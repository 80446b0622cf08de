import { STATUS_CODES } from 'node:http';
import type { FastifyReply } from 'fastify';
import { qualityOf } from '../http/media-types.js';
import type { ProblemDetail } from '../http/problem-detail.js';
import type { FieldError } from '../http/request-binding-error.js';

const JSON_TYPES = ['application/json', 'application/problem+json'];

/** True for a browser that is loading a page. Its scripts ask for JSON, or for anything. */
export function prefersPage({ request }: FastifyReply): boolean {
  const { accept } = request.headers;
  return JSON_TYPES.every((type) => qualityOf(accept, type) < qualityOf(accept, 'text/html'));
}

/** It says no more than the JSON would. */
export function sendErrorPage(reply: FastifyReply, problem: ProblemDetail): void {
  const {
    title = STATUS_CODES[problem.status] ?? '',
    detail = '',
    errors,
  } = problem.toJSON() as Record<string, unknown>;
  const heading = escapeHtml(`${problem.status} ${String(title)}`);
  const fieldErrors = Array.isArray(errors) ? (errors as (FieldError | undefined)[]) : [];
  const items = fieldErrors.flatMap((error) =>
    error?.field ? `<li>${escapeHtml(`${error.field} ${error.message}`)}</li>` : [],
  );
  const page = [
    '<!doctype html>',
    '<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `<title>${heading}</title>`,
    `<h1>${heading}</h1>`,
    `<p>${escapeHtml(String(detail))}</p>`,
    `<ul>${items.join('')}</ul></html>`,
  ];
  reply
    .code(problem.status)
    .header('vary', [reply.getHeader('vary') ?? [], 'Accept'].flat().join(', '))
    .header('x-content-type-options', 'nosniff')
    .type('text/html; charset=utf-8')
    .send(page.join('\n'));
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
