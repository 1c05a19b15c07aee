import type { FastifyReply, FastifyRequest } from 'fastify';

import type { App } from '../../http/app.ts';
import { HttpResponder } from '../../http/responder.ts';
import { EVERY_METHOD, takeOver } from '../../http/take-over.ts';
import type { Pipeline } from '../../pipeline/pipeline.ts';
import { ProxyAdapter } from './adapter.ts';
import type { ProxyDependencies } from './exchange.ts';
import { cameToOwnPort } from './ports.ts';

/** Two segments, which Fastify has matched already, then the rest of the path and the query. */
const PARTS_OF_URL = /^(?:https?:\/\/[^/]*)?\/[^/]*\/[^/?]*([^?]*)(.*)$/s;

export function addProxyCallRoutes(app: App, pipeline: Pipeline, deps: ProxyDependencies): void {
  const prefix = new URL(deps.settings.WAYPOST_PUBLIC_URL).pathname.replace(/\/$/, '');

  function serve(request: FastifyRequest<{ Params: { id: string } }>, reply: FastifyReply): void {
    const responder = new HttpResponder(reply, deps.settings);
    const { method, raw, params } = request;
    if (method === 'OPTIONS') {
      responder.answer(204, deps.origins.preflightHeadersFor(request.headers.origin), '');
      return;
    }
    const [, path = '', query = ''] = PARTS_OF_URL.exec(raw.url ?? '') ?? [];
    const base = cameToOwnPort(raw) ? '' : `${prefix}/proxy/${params.id}`;
    const proxyRequest = { responder, method, proxyId: params.id, base, path, query };
    void pipeline.run(new ProxyAdapter(proxyRequest, deps));
  }

  for (const url of ['/proxy/:id', '/proxy/:id/*']) {
    takeOver(app, { method: EVERY_METHOD, url }, serve);
  }
}
