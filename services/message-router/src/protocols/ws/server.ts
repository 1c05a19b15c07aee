import { CLOSE } from '@waypost/wire/close-codes';
import { readCredential } from '@waypost/wire/credentials';
import { WebSocketServer } from 'ws';

import type { App } from '../../http/app.ts';
import { originOf } from '../../http/origin.ts';
import { onUpgrade } from '../../http/upgrade.ts';
import { Seats } from './seats.ts';
import { Session, type SessionDependencies } from './session.ts';

/** `/ws`: JSON-RPC for callers, and the line by which a connected agent gets its messages. */
export class SocketServer implements AsyncDisposable {
  readonly #deps: SessionDependencies;
  readonly #server: WebSocketServer;
  readonly #seats: Seats;
  readonly #sessions = new Set<Session>();

  constructor(deps: SessionDependencies) {
    this.#deps = deps;
    this.#seats = new Seats(deps.settings.WAYPOST_MAX_SOCKETS);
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
      const isKnown = readCredential(headers) !== undefined;
      this.#seats.requireFree({ isKnown });
      this.#server.handleUpgrade(request.raw, socket, head, (webSocket) => {
        const seat = this.#seats.take({ isKnown });
        const session = new Session(this.#deps, webSocket, { origin, headers, seat });
        this.#sessions.add(session);
        void session.ended.then(() => {
          this.#sessions.delete(session);
          seat.leave();
        });
      });
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#server.close();
    await Promise.all([...this.#sessions].map((session) => session.drain(CLOSE.goingAway)));
  }
}
