import type { FastifyReply } from 'fastify';
import type { ProblemDetail } from '../http/problem-detail.js';
import { writeJson } from '../json/write-json.js';

export function sendProblem(reply: FastifyReply, problem: ProblemDetail, status = problem.status): void {
  const instance = problem.instance ?? reply.request.url.split('?', 1)[0];
  const text = writeJson({ ...problem.toJSON(), instance });
  reply.code(status).header('x-content-type-options', 'nosniff').type('application/problem+json').send(text);
}
