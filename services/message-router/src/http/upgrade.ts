import { type IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

import { WaypostError } from '@waypost/wire/errors';
import type { FastifyRequest } from 'fastify';

import type { App } from './app.ts';

type UpgradeHandler = (request: FastifyRequest, socket: Socket, head: Buffer) => Promise<void>;

/** By request for an upgrade, the bytes that came after its headers. */
const heads = new WeakMap<IncomingMessage, Buffer>();

/**
 * Serves WebSocket upgrades at a path. They go through Fastify's router, so the path prefix,
 * trusted proxies and error replies are the same as for any request.
 */
export function onUpgrade(app: App, url: string, handle: UpgradeHandler): void {
  if (app.server.listenerCount('upgrade') === 0) routeUpgrades(app);

  app.get(url, { schema: { hide: true } }, async (request, reply) => {
    const head = heads.get(request.raw);
    if (!head) throw new WaypostError('BAD_REQUEST', `${url} is a WebSocket`);
    await handle(request, request.raw.socket, head);
    reply.hijack().raw.detachSocket(request.raw.socket);
  });
}

function routeUpgrades(app: App): void {
  // Some clients offer an upgrade to h2c on ordinary requests, which must be served as they are.
  Object.assign(app.server, {
    shouldUpgradeCallback: ({ headers }: IncomingMessage) =>
      headers.upgrade?.toLowerCase() === 'websocket',
  });
  app.server.on('upgrade', (request: IncomingMessage, socket: Socket, head: Buffer) => {
    heads.set(request, head);
    socket.on('error', () => socket.destroy());
    // No timeout of the server's covers this socket any more, so a refusal cannot wait for the peer.
    const response = new ServerResponse(request).on('finish', () => socket.destroySoon());
    response.shouldKeepAlive = false;
    response.assignSocket(socket);
    app.routing(request, response);
  });
}
