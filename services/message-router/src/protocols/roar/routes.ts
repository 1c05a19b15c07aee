import { parseJson } from '@waypost/wire/json';
import { MAX_FEDERATION_BYTES, MAX_HUB_BYTES } from '@waypost/wire/roar/card';
import { describeInRoar } from '@waypost/wire/roar/errors';
import { MAX_ROAR_BYTES } from '@waypost/wire/roar/message';
import { decodeText } from '@waypost/wire/text';
import type { HTTPMethods } from 'fastify';

import type { App } from '../../http/app.ts';
import { REQUEST_BODY } from '../../http/read-body.ts';
import { serveOwnRequest, type Subject } from '../../pipeline/own-requests.ts';
import { succeed } from '../bridge/exchange.ts';
import { type HttpIncoming, routesOf } from '../bridge/http.ts';
import { MessageSockets } from '../bridge/sockets.ts';
import { exchangeAcp } from './acp.ts';
import { streamEvents } from './event-stream.ts';
import { exchangeRoar, type RoarDependencies } from './exchange.ts';
import { exportAgents, requirePeer } from './federation.ts';
import * as hub from './hub.ts';
import * as registration from './registration.ts';

/** The result is its WebSockets. */
export function addRoarRoutes(
  app: App,
  deps: RoarDependencies,
  draining: AbortSignal,
): AsyncDisposable {
  const route = routesOf(app, { settings: deps.settings, describe: describeInRoar });
  route('POST', '/roar/message', async (incoming) =>
    exchangeRoar(deps, incoming, await textOf(incoming, MAX_ROAR_BYTES)),
  );
  route('GET', '/roar/events', (incoming) => streamEvents(deps, incoming, draining));
  route('POST', '/roar/acp/:name', async (incoming) => {
    return succeed(
      await exchangeAcp(
        deps,
        incoming,
        incoming.params.name ?? '',
        await jsonOf(incoming, MAX_ROAR_BYTES),
      ),
    );
  });

  /** These are open to anyone, so each address has a limit. */
  function hubRoute(
    method: HTTPMethods,
    url: string,
    serve: (incoming: HttpIncoming, subject: Subject) => Promise<unknown>,
  ): void {
    route(method, url, (incoming) =>
      serveOwnRequest(deps, `${method} ${url}`, incoming, async (subject) => {
        await deps.limits.byAddress('token', `${method} ${url}`, incoming.origin);
        return succeed(await serve(incoming, subject));
      }),
    );
  }
  const idIn = ({ params }: HttpIncoming) => params.id ?? '';

  hubRoute('POST', '/roar/agents/register', async (incoming) =>
    registration.beginRegistration(deps, await jsonOf(incoming)),
  );
  hubRoute('POST', '/roar/agents/challenge', async (incoming, subject) =>
    registration.completeRegistration(deps, await jsonOf(incoming), subject),
  );
  hubRoute('DELETE', '/roar/agents/:id', async (incoming, subject) =>
    registration.deleteRegistration(deps, idIn(incoming), await jsonOf(incoming), subject),
  );
  hubRoute('DELETE', '/roar/delegations/:id', async (incoming, subject) =>
    registration.revokeDelegation(deps, idIn(incoming), await jsonOf(incoming), subject),
  );
  for (const url of ['/roar/agents', '/roar/agents/search'])
    hubRoute('GET', url, ({ query }) => hub.listAgents(deps, query));
  hubRoute('GET', '/roar/agents/:id', (incoming) => hub.getAgent(deps, idIn(incoming)));
  hubRoute('GET', '/roar/health', () => hub.health(deps));
  hubRoute('GET', '/.well-known/roar.json', () => hub.wellKnown(deps));

  hubRoute('GET', '/roar/federation/export', async ({ headers }) => {
    await requirePeer(deps, headers);
    return exportAgents(deps);
  });
  hubRoute('POST', '/roar/federation/sync', async (incoming) => {
    const peerId = await requirePeer(deps, incoming.headers);
    const batchJson = await textOf(incoming, MAX_FEDERATION_BYTES);
    const { changes, total } = await deps.directory.importEntries({ peerId, batchJson });
    return { ...changes, total };
  });

  return new MessageSockets(app, deps, {
    path: '/roar/ws',
    maxBytes: MAX_ROAR_BYTES,
    exchange: (incoming, text) => exchangeRoar(deps, incoming, text),
    credentialOf: ({ headers }) => deps.senders.credentialIn(headers),
  });
}

async function textOf({ responder }: HttpIncoming, maxBytes: number): Promise<string> {
  return decodeText(await responder.readBytes(maxBytes), REQUEST_BODY);
}

async function jsonOf(incoming: HttpIncoming, maxBytes = MAX_HUB_BYTES): Promise<unknown> {
  return parseJson(await textOf(incoming, maxBytes), REQUEST_BODY, { keepNumbers: true });
}
