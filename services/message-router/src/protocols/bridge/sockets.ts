import { setTimeout as sleep } from 'node:timers/promises';

import { CLOSE } from '@waypost/wire/close-codes';
import { type Credential, readCredential } from '@waypost/wire/credentials';
import { type WebSocket, WebSocketServer } from 'ws';

import type { App } from '../../http/app.ts';
import { originOf } from '../../http/origin.ts';
import { onUpgrade } from '../../http/upgrade.ts';
import { authenticate } from '../../pipeline/authenticate.ts';
import { serveOwnRequest } from '../../pipeline/own-requests.ts';
import { drainMsOf } from '../../settings.ts';
import { type Seat, Seats } from '../ws/seats.ts';
import { Socket } from '../ws/socket.ts';
import type { BridgeDependencies, Exchange, Incoming } from './exchange.ts';
import { clientKeyOf } from './http.ts';

const MAX_MESSAGES_IN_PROGRESS = 100;
/** A socket on which nothing has been accepted for this long after opening is a stranger's. */
const STRANGER_MS = 30_000;
const AUTH_FRAME = /^\s*\{\s*"(type"\s*:\s*"auth"|token")/;
/** ROAR's clients look for this code. */
const AUTH_FAILED = 4001;

type Peer = Omit<Incoming, 'signal'>;

interface Endpoint {
  path: string;
  maxBytes: number;
  exchange: Exchange;
  /** The credential that a peer shows apart from any message. */
  credentialOf(peer: Peer): Promise<Credential | undefined>;
}

/** One message in each frame, and its reply in another. Each is checked by itself, as over HTTP. */
export class MessageSockets implements AsyncDisposable {
  readonly #deps: BridgeDependencies;
  readonly #endpoint: Endpoint;
  readonly #server: WebSocketServer;
  readonly #seats: Seats;
  readonly #open = new Map<Socket, Set<Promise<void>>>();

  constructor(app: App, deps: BridgeDependencies, endpoint: Endpoint) {
    this.#deps = deps;
    this.#endpoint = endpoint;
    this.#seats = new Seats(deps.settings.WAYPOST_MAX_SOCKETS);
    this.#server = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: endpoint.maxBytes,
    });
    onUpgrade(app, endpoint.path, async (request, socket, head) => {
      const peer = {
        origin: originOf(request),
        headers: request.headers,
        clientKey: clientKeyOf(request),
      };
      // Each message is checked anyway, so the upgrade is checked only where that decides on a seat.
      const offersProof = Boolean(readCredential(peer.headers) ?? peer.clientKey);
      const isKnown = this.#seats.isFullForStrangers && offersProof && (await this.#isKnown(peer));
      this.#seats.requireFree({ isKnown });
      this.#server.handleUpgrade(request.raw, socket, head, (webSocket) =>
        this.#serve(webSocket, peer, this.#seats.take({ isKnown })),
      );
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

  #serve(webSocket: WebSocket, peer: Peer, seat: Seat): void {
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
      if (reply.status < 400) {
        clearTimeout(stranger);
        seat.recognize();
      }
      await socket.send(reply.text);
    };
    this.#open.set(socket, inProgress);
    socket.closed.addEventListener('abort', () => {
      clearTimeout(stranger);
      this.#open.delete(socket);
      seat.leave();
    });
  }

  /** For a client that cannot set a header. The token then goes with each of its messages. */
  #signIn(incoming: Incoming, frame: string): Promise<boolean> {
    const token = /"token"\s*:\s*"([^"\s]+)"/.exec(frame)?.[1] ?? '';
    incoming.headers = { authorization: `Bearer ${token}` };
    return this.#isValid(incoming, () => this.#deps.senders.credentialIn(incoming.headers));
  }

  #isKnown(peer: Peer): Promise<boolean> {
    return this.#isValid(peer, () => this.#endpoint.credentialOf(peer));
  }

  #isValid(peer: Peer, read: () => Promise<Credential | undefined>): Promise<boolean> {
    return serveOwnRequest(this.#deps, this.#endpoint.path, peer, async (subject) => {
      await authenticate(subject, await read(), this.#deps.views);
      return true;
    }).catch(() => false);
  }
}
