import type { IncomingHttpHeaders } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

import type { Caller } from '@waypost/proto/common/v1/common';
import { whenAborted } from '@waypost/runtime/shutdown';
import { CLOSE } from '@waypost/wire/close-codes';
import { readCredential } from '@waypost/wire/credentials';
import { messageOf, toWaypostError, WaypostError } from '@waypost/wire/errors';
import { asObject, isJsonObject, type JsonObject } from '@waypost/wire/json';
import type { WebSocket } from 'ws';

import { ChildAbort } from '../../concurrency/jobs.ts';
import { AgentLink, type LinkDependencies } from '../../delivery/mailbox/agent-link.ts';
import type { Origin } from '../../pipeline/contract.ts';
import { authenticate } from '../../pipeline/authenticate.ts';
import { MAX_STRANGER_BYTES } from '../../pipeline/decode.ts';
import { serveOwnRequest } from '../../pipeline/own-requests.ts';
import { recheck } from '../../pipeline/recheck.ts';
import { logFailure } from '../../reporting/log-failure.ts';
import { recordIfRefusal } from '../../reporting/refusals.ts';
import { drainMsOf } from '../../settings.ts';
import { type HubEndpointDependencies, serveHubRequest } from '../a2a/hub-endpoint.ts';
import { type JsonBody, parseBody } from '../a2a/json-body.ts';
import type { Channel } from '../channel.ts';
import type { Seat } from './seats.ts';
import { Socket } from './socket.ts';

const AUTH_FRAME_WAIT_MS = 10_000;
const MAX_CALLS_IN_PROGRESS = 100;

export type SessionDependencies = HubEndpointDependencies & LinkDependencies;

interface Peer {
  origin: Origin;
  headers: IncomingHttpHeaders;
  seat: Seat;
}

/** One connection to `/ws`. */
export class Session {
  readonly ended: Promise<unknown>;
  readonly #deps: SessionDependencies;
  readonly #socket: Socket;
  readonly #origin: Origin;
  readonly #seat: Seat;
  readonly #calls = new Set<Promise<void>>();
  #headers: IncomingHttpHeaders;
  /** Resolves once the credential has been checked: with its holder, or with nothing if it failed. */
  #caller: Promise<Caller | undefined> | undefined;
  /** Frames are handled one after another, so that an agent's events keep their order. */
  #lastFrame = Promise.resolve();
  #link: AgentLink | undefined;
  #linkEnded: Promise<void> | undefined;

  /** A credential that comes with the request is refused over HTTP, where clients show the reason. */
  static async checkBeforeUpgrade(
    deps: SessionDependencies,
    origin: Origin,
    headers: IncomingHttpHeaders,
  ) {
    if (readCredential(headers)) await identify(deps, origin, headers);
  }

  constructor(deps: SessionDependencies, webSocket: WebSocket, { origin, headers, seat }: Peer) {
    this.#deps = deps;
    this.#origin = origin;
    this.#headers = headers;
    this.#seat = seat;
    const pingEveryMs = deps.settings.WAYPOST_HEARTBEAT_SECONDS * 1000;
    this.#socket = new Socket(webSocket, pingEveryMs, (data) => {
      this.#lastFrame = this.#lastFrame.then(() => this.#onFrame(data));
    });

    if (readCredential(headers)) this.#caller = this.#signIn();
    const deadline = setTimeout(() => {
      if (!this.#caller) this.#socket.close(CLOSE.unauthorized, 'Missing API key');
    }, AUTH_FRAME_WAIT_MS);
    this.ended = whenAborted(this.#socket.closed).then(() => {
      clearTimeout(deadline);
      return this.#linkEnded;
    });
  }

  /** Lets calls and deliveries in progress finish, for as long as shutdown allows. */
  async drain(code: number): Promise<void> {
    this.#link?.stopTaking();
    const patience = sleep(drainMsOf(this.#deps.settings), undefined, { ref: false });
    await Promise.race([Promise.all([...this.#calls, this.#linkEnded]), patience]);
    this.#socket.close(code, 'This replica is stopping');
    await this.ended;
  }

  async #onFrame(data: Buffer): Promise<void> {
    try {
      if (data.length > MAX_STRANGER_BYTES && !(await this.#caller)) {
        return this.#socket.close(CLOSE.unauthorized, 'Missing API key');
      }
      const body = parseBody(data);
      const frame = asObject(body.value);
      if (!this.#caller) return this.#onFirstFrame(frame);

      const caller = await this.#caller;
      if (!caller) return;
      if (frame.type === undefined) this.#answer(() => this.#serve(body));
      else if (frame.type === 'listen') this.#listen(caller);
      else if (this.#link) this.#link.onFrame(frame);
      else if (frame.type !== 'auth')
        throw new WaypostError('BAD_REQUEST', 'type is not one that a caller sends');
    } catch (thrown) {
      const error = toWaypostError(thrown);
      logFailure(this.#deps.log, error, { route: '/ws' });
      const notice = { error: error.message, error_code: error.code };
      this.#answer(() => this.#socket.notify('error', notice));
    }
  }

  #onFirstFrame({ type, token }: JsonObject): void {
    if (type !== 'auth' || typeof token !== 'string') {
      this.#socket.close(CLOSE.unauthorized, 'Missing API key');
      return;
    }
    this.#headers = { ...this.#headers, authorization: `Bearer ${token.trim()}` };
    this.#caller = this.#signIn();
  }

  async #signIn(): Promise<Caller | undefined> {
    try {
      const admit = () => identify(this.#deps, this.#origin, this.#headers);
      const caller = await admit();
      this.#seat.recognize();
      this.#socket.notify('system_event', { event: 'connected' });
      recheck(admit, { until: this.#socket.closed }).catch((error: unknown) =>
        this.#socket.closeFor(error),
      );
      return caller;
    } catch (error) {
      this.#socket.closeFor(error);
      return undefined;
    }
  }

  /** A call lasts until its answer has left, or a peer that never reads could fill the memory. */
  #answer(work: () => Promise<void> | void): void {
    if (this.#calls.size >= MAX_CALLS_IN_PROGRESS) {
      this.#socket.close(
        CLOSE.badFrame,
        `A socket has at most ${MAX_CALLS_IN_PROGRESS} calls in progress`,
      );
      return;
    }
    const call = Promise.resolve(work()).then(() => this.#socket.caughtUp());
    this.#calls.add(call);
    void call.then(() => this.#calls.delete(call));
  }

  async #serve(body: JsonBody): Promise<void> {
    using hangUp = new ChildAbort(this.#socket.closed);
    await serveHubRequest(this.#deps, this.#channelFor(body, hangUp), () => Promise.resolve(body));
  }

  /** Each result or event is a frame. A stream's end is a frame too, since the socket stays open. */
  #channelFor({ text, value }: JsonBody, hangUp: AbortController): Channel {
    const socket = this.#socket;
    const id = isJsonObject(value) ? value.id : null;
    return {
      origin: this.#origin,
      headers: this.#headers,
      bytes: text.length,
      signal: hangUp.signal,
      abort: (reason) => hangUp.abort(reason),
      send: (document) => void socket.send(document.text),
      expectStream: () => undefined,
      openStream: () => undefined,
      sendEvent: (event) => socket.send(event),
      endStream: () => socket.notify('stream_end', { id }),
    };
  }

  #listen(caller: Caller): void {
    if (this.#link) return;
    this.#link = new AgentLink(this.#deps, this.#socket, caller);
    this.#linkEnded = this.#link.run().catch((error: unknown) => {
      recordIfRefusal(this.#deps.recorder, toWaypostError(error), { route: '/ws', caller });
      if (!this.#socket.closed.aborted)
        this.#deps.log.info({ reason: messageOf(error) }, 'Dropped a connected agent');
      this.#socket.closeFor(error);
    });
  }
}

function identify(
  deps: SessionDependencies,
  origin: Origin,
  headers: IncomingHttpHeaders,
): Promise<Caller> {
  return serveOwnRequest(deps, '/ws', { origin }, async (subject) => {
    await authenticate(subject, readCredential(headers), deps.views);
    return subject.caller;
  });
}
