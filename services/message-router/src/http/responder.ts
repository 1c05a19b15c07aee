import { once } from 'node:events';
import type { IncomingHttpHeaders, OutgoingHttpHeaders, ServerResponse } from 'node:http';

import type { Watcher } from '@waypost/runtime/read-limited';
import { WaypostError } from '@waypost/wire/errors';
import type { FastifyReply, FastifyRequest } from 'fastify';

import type { Body, Origin } from '../pipeline/contract.ts';
import type { RouterSettings } from '../settings.ts';
import { originOf } from './origin.ts';
import { readBytes } from './read-body.ts';

export const EVENT_STREAM = 'text/event-stream';

export const STREAM_HEADERS = {
  'content-type': EVENT_STREAM,
  'cache-control': 'no-cache, no-transform',
  // Asks nginx not to buffer the stream.
  'x-accel-buffering': 'no',
};

/** One request and its answer, as bytes. */
export interface Responder extends Body {
  readonly origin: Origin;
  readonly headers: IncomingHttpHeaders;
  /** Aborts if the caller hangs up. */
  readonly signal: AbortSignal;
  /** The status and the headers have been sent. */
  readonly hasBegun: boolean;

  abort(reason: WaypostError): void;
  readBytes(maxBytes: number): Promise<Buffer>;
  /** The whole answer at once. */
  answer(status: number, headers: OutgoingHttpHeaders, body: Buffer | string): void;
  /** Does nothing if the answer has begun. */
  begin(status: number, headers: OutgoingHttpHeaders): void;
  /** From now on, silence is filled with comments. The first one begins a stream, if need be. */
  keepAlive(headers: OutgoingHttpHeaders): void;
  /** Resolves when the caller is ready for more, so that a slow reader slows the upstream down. */
  write(chunk: Buffer | string): Promise<void>;
  end(last?: string): void;
  /** Ends an answer that has begun in a way that the caller cannot take for its proper end. */
  breakOff(): void;
}

export class HttpResponder implements Responder {
  readonly request: FastifyRequest;
  readonly origin: Origin;
  readonly headers: IncomingHttpHeaders;
  protected readonly settings: RouterSettings;
  readonly #response: ServerResponse;
  readonly #hangUp = new AbortController();
  #heartbeat: NodeJS.Timeout | undefined;
  #watcher: Watcher | undefined;
  #bytesRead = Infinity;

  /** Takes the request over from Fastify. */
  constructor(reply: FastifyReply, settings: RouterSettings) {
    this.request = reply.request;
    this.origin = originOf(reply.request);
    this.headers = reply.request.headers;
    this.settings = settings;
    this.#response = reply.hijack().raw;
    this.#response.on('close', () => {
      clearInterval(this.#heartbeat);
      if (!this.#response.writableEnded) this.#hangUp.abort();
    });
  }

  get signal(): AbortSignal {
    return this.#hangUp.signal;
  }

  get bytes(): number {
    const { 'content-length': length, 'transfer-encoding': encoding } = this.headers;
    return encoding ? this.#bytesRead : Number(length ?? 0);
  }

  get hasBegun(): boolean {
    return this.#response.headersSent;
  }

  /** The caller has yet to take what has been written, so a further write would wait. */
  get isBehind(): boolean {
    return this.#response.writableNeedDrain;
  }

  /** It also notes the size of a request that did not say. */
  protected get watcher(): Watcher | undefined {
    const watcher = this.#watcher;
    return watcher && ((bytes) => watcher((this.#bytesRead = bytes)));
  }

  abort(reason: WaypostError): void {
    this.#hangUp.abort(reason);
  }

  watchBytes(watcher: Watcher): void {
    this.#watcher = watcher;
  }

  readBytes(maxBytes: number): Promise<Buffer> {
    return readBytes(this.request.raw, maxBytes, this.watcher);
  }

  answer(status: number, headers: OutgoingHttpHeaders, body: Buffer | string): void {
    clearInterval(this.#heartbeat);
    const length = status === 204 ? undefined : { 'content-length': Buffer.byteLength(body) };
    this.#response.writeHead(status, { ...headers, ...length }).end(body);
  }

  begin(status: number, headers: OutgoingHttpHeaders): void {
    if (this.hasBegun) return;
    clearInterval(this.#heartbeat);
    this.#heartbeat = undefined;
    this.#response.writeHead(status, headers).flushHeaders();
  }

  keepAlive(headers: OutgoingHttpHeaders): void {
    if (this.signal.aborted) return;
    this.#heartbeat ??= setInterval(() => {
      if (!this.hasBegun) this.#response.writeHead(200, { ...headers, ...STREAM_HEADERS });
      if (!this.#response.writableNeedDrain) this.#response.write(': keep-alive\n\n');
    }, this.settings.WAYPOST_HEARTBEAT_SECONDS * 1000);
  }

  async write(chunk: Buffer | string): Promise<void> {
    this.#heartbeat?.refresh();
    if (this.#response.write(chunk)) return;

    const patienceMs = this.settings.WAYPOST_AGENT_TIMEOUT_SECONDS * 1000;
    const patience = setTimeout(() => this.#response.destroy(), patienceMs);
    try {
      await once(this.#response, 'drain', { signal: this.signal });
    } catch (cause) {
      throw new WaypostError('UNAVAILABLE', 'The caller stopped reading', { cause });
    } finally {
      clearTimeout(patience);
    }
  }

  end(last?: string): void {
    clearInterval(this.#heartbeat);
    this.#response.end(last);
  }

  breakOff(): void {
    this.#response.destroy();
  }
}
