import fastify, { type FastifyError, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import * as z from 'zod';
import { PACKAGE_ROOT, version } from '../base/installation.js';
import { LIMITS } from '../base/limits.js';
import type { DaemonStatus } from './client.js';
import { HEARTBEAT_HEADER, withHeartbeat } from './heartbeat.js';
import type { Runtime } from './runtime.js';
import {
  type AnsweredTab,
  answeredTab,
  type CompleteRequest,
  completeRequest,
  type Service,
  type ShellRequest,
  shellRequest,
} from './service.js';

export function createServer(service: Service, { build, socket }: Runtime): FastifyInstance {
  const server = fastify({
    bodyLimit: LIMITS.requestBytes,
    // Node would otherwise wake every 30 s to look for stalled clients, which here can only be the user's own.
    http: { connectionsCheckingInterval: 2 ** 31 - 1 },
    // zod checks the requests, so Fastify need not load Ajv and its serializer compiler.
    schemaController: { compilersFactory: { buildValidator: () => validateWithZod as never, buildSerializer: unused } },
  });

  server.post<{ Body: CompleteRequest }>('/v1/complete', { schema: { body: completeRequest } }, (request, reply) =>
    patiently(request, reply, service.complete(request.body)),
  );

  // Private to PowerShell and to Windows, which has no FIFOs. PowerShell finds the reply between the NULs without parsing HTTP.
  server.post<{ Body: ShellRequest }>(
    '/line',
    { schema: { body: shellRequest } },
    async (request, reply) => `\0${await patiently(request, reply, service.replyToShell(request.body))}\0`,
  );

  // Private to `tab __line`.
  server.post<{ Body: AnsweredTab }>('/answered', { schema: { body: answeredTab } }, (request) =>
    service.prepareAfter(request.body).then(() => ({})),
  );

  server.get('/v1/status', (): DaemonStatus => {
    const { pid } = process;
    const usage = { uptimeSeconds: Math.round(process.uptime()), memoryBytes: process.memoryUsage.rss() };
    return { pid, version: version(), build, root: PACKAGE_ROOT, socket, requests: service.requests, ...usage };
  });

  server.setErrorHandler((error: FastifyError | z.ZodError, _request, reply) => {
    if (error instanceof z.ZodError) return reply.code(400).send({ error: z.prettifyError(error) });
    const tooLarge = `The request is over the request size limit of ${LIMITS.requestBytes} bytes.`;
    return reply.code(error.statusCode ?? 500).send({ error: error.statusCode === 413 ? tooLarge : error.message });
  });
  return server;
}

function patiently<Result>(request: FastifyRequest, reply: FastifyReply, work: Promise<Result>): Promise<Result> {
  return request.headers[HEARTBEAT_HEADER] ? withHeartbeat(() => reply.raw.writeProcessing(), work) : work;
}

function validateWithZod({ schema }: { schema: z.ZodType }): (body: unknown) => { value?: unknown; error?: Error } {
  return (body) => {
    const { data, error } = schema.safeParse(body);
    return error ? { error } : { value: data };
  };
}

function unused(): never {
  throw new Error('Routes have no schemas for their replies.');
}
