// One WebSocket to the gateway, from dialling to closing.
import type { IncomingMessage } from 'node:http';

import { readLimited } from '@waypost/runtime/read-limited';
import { CLOSE } from '@waypost/wire/close-codes';
import { codeOf, isErrorCode, WaypostError } from '@waypost/wire/errors';
import { TunnelExchange } from '@waypost/wire/tunnel/exchange';
import { decodeFrame, encodeFrame, type Frame, MAX_FRAME_BYTES } from '@waypost/wire/tunnel/frames';
import {
  type Notice,
  PUBLISHER_HEADER,
  TUNNEL_PATH,
  TUNNEL_PROTOCOL,
} from '@waypost/wire/tunnel/protocol';
import { WebSocket } from 'ws';
import { z } from 'zod';

import type { Endpoint } from './endpoint.ts';
import { refused } from './fatal.ts';

const HANDSHAKE_MS = 10_000;
const PING_EVERY_MS = 15_000;
const MAX_REFUSAL_BYTES = 4096;
const FINAL_ERRORS = ['BAD_REQUEST', 'UNAUTHORIZED', 'FORBIDDEN', 'NOT_FOUND'];
const FINAL_CLOSE_CODES = [CLOSE.unauthorized, CLOSE.forbidden];

const gatewayError = z.object({ error: z.string(), error_code: z.string().refine(isErrorCode) });
/** A later gateway may add types. */
const anyNotice = z.object({ type: z.string(), payload: z.looseObject({}) });

export interface Dialling {
  url: string;
  key: string;
  publisher: string;
}

export class Link implements Disposable {
  /** Resolves with why it ended: a `FatalError` if the gateway will not have it back. */
  readonly ended: Promise<Error>;
  readonly #socket: WebSocket;
  readonly #endpoint: Endpoint;
  readonly #exchanges = new Map<string, TunnelExchange>();
  readonly #pings = setInterval(() => this.#ping(), PING_EVERY_MS);
  #hasAnswered = true;

  constructor(dialling: Dialling, endpoint: Endpoint, onNotice: (notice: Notice) => void) {
    const { url, key, publisher } = dialling;
    const socket = new WebSocket(url + TUNNEL_PATH, TUNNEL_PROTOCOL, {
      headers: { 'x-api-key': key, [PUBLISHER_HEADER]: publisher },
      handshakeTimeout: HANDSHAKE_MS,
      maxPayload: MAX_FRAME_BYTES,
    });
    this.#socket = socket;
    this.#endpoint = endpoint;

    socket.on('pong', () => (this.#hasAnswered = true));
    socket.on('message', (data: Buffer, isBinary) => {
      this.#hasAnswered = true;
      const content = isBinary ? decodeFrame(data) : readNotice(data.toString());
      if (!content) socket.close(CLOSE.badFrame, 'A frame is not valid');
      else if ('exchange' in content) this.#onFrame(content);
      else onNotice(content);
    });
    this.ended = whyEnded(socket).finally(() => this[Symbol.dispose]());
  }

  [Symbol.dispose](): void {
    clearInterval(this.#pings);
    this.#socket.terminate();
    const lost = new WaypostError('PROXY_UNAVAILABLE', 'The connection was lost');
    for (const exchange of this.#exchanges.values()) exchange.abort(lost);
  }

  #onFrame(frame: Frame): void {
    const { exchange: id, content } = frame;
    if (content.type === 'request') {
      const exchange = new TunnelExchange(id, (reply) => this.#socket.send(encodeFrame(reply)));
      this.#exchanges.set(id, exchange);
      void this.#endpoint.serve(content.head, exchange).then(() => this.#exchanges.delete(id));
    }
    this.#exchanges.get(id)?.receive(frame);
  }

  /** A network that has dropped a connection often tells neither end. */
  #ping(): void {
    if (!this.#hasAnswered) this.#socket.terminate();
    else if (this.#socket.readyState === WebSocket.OPEN) this.#socket.ping();
    this.#hasAnswered = false;
  }
}

function readNotice(text: string): Notice | undefined {
  try {
    return anyNotice.parse(JSON.parse(text)) as Notice;
  } catch {
    return undefined;
  }
}

function whyEnded(socket: WebSocket): Promise<Error> {
  return new Promise((resolve) => {
    socket.on('unexpected-response', (_request, response) => resolve(refusalIn(response)));
    socket.on('error', (error) => resolve(new Error(codeOf(error) ?? error.message)));
    socket.on('close', (code, bytes) => {
      const reason = bytes.toString() || 'the connection was lost';
      resolve(FINAL_CLOSE_CODES.includes(code) ? refused(reason) : new Error(reason));
    });
  });
}

/** Only the gateway's own word is final: an ingress may answer anything while it is away. */
async function refusalIn(response: IncomingMessage): Promise<Error> {
  try {
    const body = await readLimited(response, MAX_REFUSAL_BYTES);
    const { error, error_code: code } = gatewayError.parse(JSON.parse(String(body)));
    return FINAL_ERRORS.includes(code) ? refused(error) : new Error(error);
  } catch {
    return new Error(`HTTP ${response.statusCode}, and not from a gateway`);
  }
}
