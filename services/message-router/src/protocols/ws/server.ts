import type { IncomingMessage } from 'node:http';

import { CLOSE } from '@waypost/wire/close-codes';
import { readCredential } from '@waypost/wire/credentials';
import { WebSocketServer } from 'ws';

import type { App } from '../../http/app.ts';
import { originOf } from '../../http/origin.ts';
import { onUpgrade, requireSocketRoom } from '../../http/upgrade.ts';
import type { Origin } from '../../pipeline/contract.ts';
import { Session, type SessionDependencies } from './session.ts';

/** `/ws`: JSON-RPC for callers, and the line by which a connected agent gets its messages. */
export class SocketServer implements AsyncDisposable {
  readonly #deps: SessionDependencies;
  readonly #server: WebSocketServer;
  readonly #sessions = new Set<Session>();

  constructor(deps: SessionDependencies) {
    this.#deps = deps;
    this.#server = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: deps.settings.WAYPOST_MAX_MESSAGE_BYTES,
    });
  }

  attachTo(app: App): void {
    onUpgrade(app, '/ws', async (request, socket, head) => {
      const origin = originOf(request);
      const { token } = request.query as { token?: unknown };
      // A browser cannot set a header on a WebSocket.
      const headers = {
        ...request.headers,
        ...(typeof token === 'string' && { authorization: `Bearer ${token}` }),
      };
      await Session.checkBeforeUpgrade(this.#deps, origin, headers);
      // Sockets that have shown no credential must not keep out a caller that has.
      const rivals = readCredential(headers)
        ? [...this.#sessions].filter(({ isStranger }) => !isStranger).length
        : this.#sessions.size;
      requireSocketRoom(rivals, this.#deps.settings);
      this.#server.handleUpgrade(request.raw, socket, head, (webSocket) =>
        this.#open(webSocket, origin, headers),
      );
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#server.close();
    await Promise.all([...this.#sessions].map((session) => session.drain(CLOSE.goingAway)));
  }

  #open(
    webSocket: ConstructorParameters<typeof Session>[1],
    origin: Origin,
    headers: IncomingMessage['headers'],
  ): void {
    const session = new Session(this.#deps, webSocket, origin, headers);
    this.#sessions.add(session);
    void session.ended.then(() => this.#sessions.delete(session));
  }
}
