import { setMaxListeners } from 'node:events';

import { CLOSE } from '@waypost/wire/close-codes';
import { toWaypostError } from '@waypost/wire/errors';
import type { WebSocket } from 'ws';

const MAX_REASON_LENGTH = 120;
const MAX_BUFFERED_BYTES = 1024 * 1024;
const CLOSE_HANDSHAKE_MS = 1000;

/** A WebSocket with back-pressure, which is dropped when its peer stops answering pings. */
export class Socket {
  readonly #webSocket: WebSocket;
  readonly #closed = new AbortController();
  #hasAnswered = true;
  #lastSend = Promise.resolve();

  constructor(webSocket: WebSocket, pingEveryMs: number, onFrame: (data: Buffer) => void) {
    this.#webSocket = webSocket;
    setMaxListeners(0, this.closed);
    const pings = setInterval(() => this.#ping(), pingEveryMs);

    webSocket.on('pong', () => (this.#hasAnswered = true));
    webSocket.on('message', (data: Buffer) => {
      this.#hasAnswered = true;
      if (!this.closed.aborted) onFrame(data);
    });
    // ws closes the connection after an error, with a code that tells the peer why.
    webSocket.on('error', () => this.#closed.abort());
    webSocket.on('close', () => {
      clearInterval(pings);
      this.#closed.abort();
    });
  }

  get closed(): AbortSignal {
    return this.#closed.signal;
  }

  /** Resolves at once unless the peer is behind. It never fails: a broken socket closes. */
  send(data: string | Buffer): Promise<void> {
    this.#lastSend = new Promise((resolve) => {
      this.#webSocket.send(data, () => resolve());
      if (this.#webSocket.bufferedAmount < MAX_BUFFERED_BYTES) resolve();
    });
    return this.#lastSend;
  }

  /** Resolves when the peer is no longer behind with what has been sent so far. */
  caughtUp(): Promise<void> {
    return this.#lastSend;
  }

  notify(type: string, payload: object): void {
    void this.send(JSON.stringify({ type, payload }));
  }

  /** Reads no more frames until `work` is done. */
  async whilePaused(work: Promise<unknown>): Promise<void> {
    this.#webSocket.pause();
    await work.finally(() => this.#webSocket.resume());
  }

  close(code: number, reason: string): void {
    this.#closed.abort();
    this.#webSocket.close(code, reason.replace(/[^\x20-\x7e]/g, '?').slice(0, MAX_REASON_LENGTH));
    setTimeout(() => this.#webSocket.terminate(), CLOSE_HANDSHAKE_MS).unref();
  }

  /** Closes with the code that tells the peer whether to try again. */
  closeFor(error: unknown): void {
    const { code, message } = toWaypostError(error);
    const codes: Record<string, number> = {
      UNAUTHORIZED: CLOSE.unauthorized,
      FORBIDDEN: CLOSE.forbidden,
    };
    this.close(codes[code] ?? CLOSE.tryAgain, message);
  }

  #ping(): void {
    if (!this.#hasAnswered && !this.#webSocket.isPaused) this.#webSocket.terminate();
    else this.#webSocket.ping();
    this.#hasAnswered = false;
  }
}
