// `/mcp` as HTTP sees it. It admits nobody to any tool: each use of one is a call of its own
// through the pipeline.
import { present } from '@waypost/runtime/grpc/definition';
import { readCredential } from '@waypost/wire/credentials';
import { toWaypostError, WaypostError } from '@waypost/wire/errors';
import { mcpErrorBody } from '@waypost/wire/mcp/errors';

import type { App } from '../../http/app.ts';
import { errorHeaders } from '../../http/headers.ts';
import { HttpResponder, type Responder } from '../../http/responder.ts';
import { EVERY_METHOD, takeOver } from '../../http/take-over.ts';
import { authenticateUnscoped } from '../../pipeline/authenticate.ts';
import { roomToRead } from '../../pipeline/decode.ts';
import { serveOwnRequest, type Subject } from '../../pipeline/own-requests.ts';
import type { McpHub } from './hub.ts';
import { Outlet } from './outlet.ts';
import { Posting, readPosted } from './posting.ts';
import type { Visitor } from './visit.ts';

const ROUTE = '/mcp';

export function addMcpEndpoint(app: App, hub: McpHub): void {
  takeOver(app, { method: EVERY_METHOD, url: ROUTE }, ({ method }, reply) =>
    serve(method, new HttpResponder(reply, hub.settings), hub),
  );
}

async function serve(method: string, responder: Responder, hub: McpHub): Promise<void> {
  const { origins, views, settings } = hub;
  const { headers, origin } = responder;
  if (method === 'OPTIONS') {
    responder.answer(204, origins.preflightHeadersFor(headers.origin), '');
    return;
  }

  const outlet = new Outlet(responder, origins.headersFor(headers.origin));
  const credential = readCredential(headers);
  let requestId: unknown = null;

  async function answer(subject: Subject): Promise<void> {
    await authenticateUnscoped(subject, credential, views);
    origins.require(headers.origin);
    if (method !== 'POST') {
      outlet.headers.allow = 'POST';
      throw new WaypostError('METHOD_NOT_ALLOWED', `${ROUTE} takes only POST`);
    }

    using _place = roomToRead(responder, subject.caller, hub.room);
    const bytes = await responder.readBytes(settings.WAYPOST_MAX_PROXY_BYTES);
    const posted = readPosted(responder, bytes);
    requestId = posted.isBatch ? null : (posted.messages[0]?.id ?? null);
    const visitor: Visitor = {
      ...subject,
      origin,
      credential: present(credential),
      credentialHeader: credentialHeaderOf(responder),
    };
    await new Posting(posted, { visitor, responder, outlet }, hub).answer();
  }

  try {
    await serveOwnRequest(hub, ROUTE, responder, answer);
  } catch (thrown) {
    const error = toWaypostError(thrown);
    Object.assign(outlet.headers, errorHeaders(error));
    outlet.finish(error.status, mcpErrorBody(requestId, error));
  }
}

/** An `Authorization` beside `X-API-Key` is meant for one upstream, and here it would reach all. */
function credentialHeaderOf({ headers }: Responder): Record<string, string> {
  const name = headers['x-api-key'] ? 'x-api-key' : 'authorization';
  return { [name]: String(headers[name]) };
}
