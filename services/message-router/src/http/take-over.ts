import type { FastifyReply, FastifyRequest, FastifySchema, HTTPMethods } from 'fastify';

import type { App } from './app.ts';

export const EVERY_METHOD: HTTPMethods[] = [
  'GET',
  'HEAD',
  'POST',
  'PUT',
  'PATCH',
  'DELETE',
  'OPTIONS',
];

export interface Route {
  method: HTTPMethods | HTTPMethods[];
  url: string;
  /** It only describes the route. Without one, the route is not in the OpenAPI document. */
  schema?: FastifySchema;
}

type Serve<Params> = (request: FastifyRequest<{ Params: Params }>, reply: FastifyReply) => unknown;

/**
 * Adds a route whose requests leave Fastify before it parses anything. So a body stays as it came,
 * a stranger's need not be read, and every refusal can be audited and written in the caller's
 * protocol. `serve` must hijack the reply at once, as an `HttpResponder` does, and never reject.
 */
export function takeOver<Params = unknown>(app: App, route: Route, serve: Serve<Params>): void {
  app.route({
    schema: { hide: true },
    ...route,
    exposeHeadRoute: false,
    onRequest(request, reply, done) {
      serve(request as FastifyRequest<{ Params: Params }>, reply);
      done();
    },
    handler: () => undefined,
  });
}
