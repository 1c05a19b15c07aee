import { setTimeout as sleep } from 'node:timers/promises';

import { CLOSE } from '@waypost/wire/close-codes';
import { type WebSocket, WebSocketServer } from 'ws';

import type { App } from '../../http/app.ts';
import { originOf } from '../../http/origin.ts';
import { onUpgrade, requireSocketRoom } from '../../http/upgrade.ts';
import { authenticate } from '../../pipeline/authenticate.ts';
import { serveOwnRequest } from '../../pipeline/own-requests.ts';
import { drainMsOf } from '../../settings.ts';
import { Socket } from '../ws/socket.ts';
import type { BridgeDependencies, Exchange, Incoming } from './exchange.ts';
import { clientKeyOf } from './http.ts';

const MAX_MESSAGES_IN_PROGRESS = 100;
/** A socket on which nothing has been accepted for this long after opening is a stranger's. */
const STRANGER_MS = 30_000;
const AUTH_FRAME = /^\s*\{\s*"(type"\s*:\s*"auth"|token")/;
/** ROAR's clients look for this code. */
const AUTH_FAILED = 4001;

interface Endpoint {
  path: string;
  maxBytes: number;
  exchange: Exchange;
}

/** One message in each frame, and its reply in another. Each is checked by itself, as over HTTP. */
export class MessageSockets implements AsyncDisposable {
  readonly #deps: BridgeDependencies;
  readonly #endpoint: Endpoint;
  readonly #server: WebSocketServer;
  readonly #open = new Map<Socket, Set<Promise<void>>>();

  constructor(app: App, deps: BridgeDependencies, endpoint: Endpoint) {
    this.#deps = deps;
    this.#endpoint = endpoint;
    this.#server = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: endpoint.maxBytes,
    });
    onUpgrade(app, endpoint.path, (request, socket, head) => {
      requireSocketRoom(this.#open.size, deps.settings);
      const peer = {
        origin: originOf(request),
        headers: request.headers,
        clientKey: clientKeyOf(request),
      };
      this.#server.handleUpgrade(request.raw, socket, head, (webSocket) =>
        this.#serve(webSocket, peer),
      );
      return Promise.resolve();
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#server.close();
    const patience = sleep(drainMsOf(this.#deps.settings), undefined, { ref: false });
    const closing = [...this.#open].map(async ([socket, inProgress]) => {
      await Promise.race([Promise.all(inProgress), patience]);
      socket.close(CLOSE.goingAway, 'This replica is stopping');
    });
    await Promise.all(closing);
  }

  #serve(webSocket: WebSocket, peer: Omit<Incoming, 'signal'>): void {
    const inProgress = new Set<Promise<void>>();
    const socket = new Socket(
      webSocket,
      this.#deps.settings.WAYPOST_HEARTBEAT_SECONDS * 1000,
      (data) => {
        if (inProgress.size >= MAX_MESSAGES_IN_PROGRESS) {
          return socket.close(
            CLOSE.badFrame,
            `A socket has at most ${MAX_MESSAGES_IN_PROGRESS} messages in progress`,
          );
        }
        const work = onFrame(data.toString()).then(() => void inProgress.delete(work));
        inProgress.add(work);
      },
    );
    const incoming = { ...peer, signal: socket.closed };
    const stranger = setTimeout(
      () => socket.close(CLOSE.unauthorized, 'No message was accepted'),
      STRANGER_MS,
    ).unref();

    const onFrame = async (text: string) => {
      if (AUTH_FRAME.test(text) && !(await this.#signIn(incoming, text)))
        return socket.close(AUTH_FAILED, 'The token is not valid');
      const reply = AUTH_FRAME.test(text)
        ? { status: 200, text: '{"type":"auth_ok"}' }
        : await this.#endpoint.exchange(incoming, text);
      if (reply.status < 400) clearTimeout(stranger);
      await socket.send(reply.text);
    };
    this.#open.set(socket, inProgress);
    socket.closed.addEventListener('abort', () => {
      clearTimeout(stranger);
      this.#open.delete(socket);
    });
  }

  /** For a client that cannot set a header. The token then goes with each of its messages. */
  #signIn(incoming: Incoming, frame: string): Promise<boolean> {
    const { senders, views } = this.#deps;
    return serveOwnRequest(this.#deps, this.#endpoint.path, incoming, async (subject) => {
      const token = /"token"\s*:\s*"([^"\s]+)"/.exec(frame)?.[1] ?? '';
      incoming.headers = { authorization: `Bearer ${token}` };
      await authenticate(subject, await senders.credentialIn(incoming.headers), views);
      return true;
    }).catch(() => false);
  }
}
