import { OauthEndpointServiceDefinition } from '@waypost/proto/auth/v1/oauth_endpoints';
import type { Caller } from '@waypost/proto/common/v1/common';
import type { Peers } from '@waypost/runtime/grpc/client';
import { ARAL_VERSION, MAX_ARAL_BYTES } from '@waypost/wire/aral/envelope';
import { isJsonObject, parseJson } from '@waypost/wire/json';
import type { HTTPMethods } from 'fastify';

import type { App } from '../../http/app.ts';
import { REQUEST_BODY } from '../../http/read-body.ts';
import { admitControl, serveOwnRequest } from '../../pipeline/own-requests.ts';
import { type BridgeDependencies, type Outgoing, succeed } from '../bridge/exchange.ts';
import { type HttpIncoming, routesOf } from '../bridge/http.ts';
import { MessageSockets } from '../bridge/sockets.ts';
import { credentialOf } from './credentials.ts';
import { encodeReply, readMessageText } from './encodings.ts';
import { describeInAral } from './errors.ts';
import { exchangeAral } from './exchange.ts';
import { offerOf } from './offer.ts';
import { deregister, discover, lookUp, register } from './registry.ts';
import { endSession } from './sessions.ts';
import { tokenForClient, tokenForJwt } from './token-routes.ts';

type Work = (caller: Caller, incoming: HttpIncoming) => Promise<unknown>;

/** The result is its WebSockets. */
export function addAralRoutes(app: App, deps: BridgeDependencies, peers: Peers): AsyncDisposable {
  const { settings, marks } = deps;
  const oauth = peers.client(OauthEndpointServiceDefinition);
  const route = routesOf(app, { settings, describe: describeInAral, encode: encodeReply });
  const guarded = (method: HTTPMethods, url: string, work: Work) =>
    route(method, url, (incoming) => asCaller(deps, `${method} ${url}`, incoming, work));

  for (const url of ['/aral', '/aral/messages', '/aral/agents'])
    route('POST', url, (incoming) => takeMessage(deps, incoming));
  route('POST', '/aral/register', (incoming) => takeRegistration(deps, incoming));
  route('POST', '/aral/auth', (incoming) => tokenForJwt(deps, incoming));
  route('POST', '/aral/oauth/token', (incoming) => tokenForClient(deps, oauth, incoming));
  route('GET', '/aral/health', () => health(deps));

  guarded('GET', '/aral/agents', (caller, { query }) =>
    discover(deps, caller, { ...query, capabilities: [query.capability ?? []].flat() }),
  );
  guarded('GET', '/aral/agent/:id', (caller, { params: { id = '' } }) => lookUp(deps, caller, id));
  guarded('DELETE', '/aral/agent/:id', (caller, { params: { id = '' } }) =>
    deregister(deps, caller, id),
  );
  guarded('DELETE', '/aral/sessions/:id', async (caller, { params: { id = '' } }) => {
    await endSession(marks, caller, id);
    return { ended: true };
  });

  return new MessageSockets(app, deps, {
    path: '/aral/ws',
    maxBytes: MAX_ARAL_BYTES,
    exchange: (incoming, text) => exchangeAral(deps, incoming, text),
    credentialOf: (peer) => credentialOf(deps, peer, { sender: peer.headers['x-agent-id'] }),
  });
}

async function takeMessage(deps: BridgeDependencies, incoming: HttpIncoming): Promise<Outgoing> {
  const text = await readMessageText(incoming);
  return exchangeAral(deps, incoming, text, { greetsStrangers: true });
}

/** Either an announcement, or a bare description of the agent. */
async function takeRegistration(
  deps: BridgeDependencies,
  incoming: HttpIncoming,
): Promise<Outgoing> {
  const text = await readMessageText(incoming);
  const body = parseJson(text, REQUEST_BODY);
  if (isJsonObject(body) && body.header) return exchangeAral(deps, incoming, text);
  return asCaller(deps, 'POST /aral/register', incoming, (caller) =>
    register(deps, caller, body, 'ARAL-B'),
  );
}

/** For a request without an envelope. With a client certificate, `X-Agent-ID` says whose it is. */
function asCaller(
  deps: BridgeDependencies,
  route: string,
  incoming: HttpIncoming,
  work: Work,
): Promise<Outgoing> {
  return serveOwnRequest(deps, route, incoming, async (subject) => {
    const credential = await credentialOf(deps, incoming, {
      sender: incoming.headers['x-agent-id'],
    });
    await admitControl(deps, subject, credential);
    return succeed(await work(subject.caller, incoming));
  });
}

async function health({ readiness, settings, self }: BridgeDependencies): Promise<Outgoing> {
  const isUp = (await readiness.unavailable()).length === 0;
  const body = {
    status: isUp ? 'healthy' : 'unhealthy',
    id: self.did,
    version: ARAL_VERSION,
    timestamp: Date.now(),
    ...offerOf(settings),
  };
  return { ...succeed(body), status: isUp ? 200 : 503 };
}
