import { setTimeout as sleep } from 'node:timers/promises';

import type { JsonObject } from '@waypost/wire/json';
import { capabilitiesOf, NO_ABILITIES } from '@waypost/wire/mcp/abilities';
import { type RpcAnswer, TOOL_CALL } from '@waypost/wire/mcp/messages';
import { LAST_SESSION_VERSION, SESSION_VERSIONS } from '@waypost/wire/mcp/revisions';

import type { Proxy } from '../../../views/views.ts';
import { SESSION_HEADER } from '../../mcp/sessions.ts';
import { deadline, timedOut, unlessAborted } from '../deadline.ts';
import { IMPLEMENTATION, isCanceled, type Visit, type Visitor } from '../visit.ts';
import type { InnerProxies, InnerReply } from './inner-proxies.ts';
import {
  brokeOff,
  type KnownTool,
  type Link,
  type LinkRequest,
  messagesIn,
  NotUnderstood,
  unanswered,
  withOwnProgressToken,
} from './link.ts';
import { questionId } from './questions.ts';
import { type InSession, postInSession, within } from './session-address.ts';
import { SessionStream } from './session-stream.ts';
import { type Pending, Switchboard } from './switchboard.ts';

const MAX_RESUMPTIONS = 100;
const RETRY_MS = { usual: 1000, most: 30_000 };
/** The request is recorded first, like any other, and on a busy machine that takes a while. */
const FAREWELL_SECONDS = 5;

/** A session with a server of 2025-11-25 or before, over Streamable HTTP or HTTP+SSE. */
export class SessionLink implements Link {
  readonly era = 'sessions';
  tools = new Map<string, KnownTool>();
  readonly #proxies: InnerProxies;
  readonly #session: InSession;
  readonly #isOverSse: boolean;
  readonly #switchboard: Switchboard;
  readonly #closed = new AbortController();
  readonly #stream: SessionStream;

  constructor(proxies: InnerProxies, proxy: Proxy, visitor: Visitor) {
    this.#proxies = proxies;
    this.#session = { visitor, proxy, address: {} };
    this.#isOverSse = proxy.transport === 'sse';
    this.#switchboard = new Switchboard({
      idForClient: (id) => questionId({ proxyId: proxy.id, address: this.#session.address, id }),
      respond: (response) => postInSession(proxies, this.#session, response),
    });
    const { signal } = this.#closed;
    const connect = () => proxies.send({ ...within(this.#session), method: 'GET', signal });
    this.#stream = new SessionStream(connect, this.#switchboard);
  }

  async open(visit: Visit): Promise<this> {
    try {
      if (this.#isOverSse) await unlessAborted(this.#listenForAnswers(), visit.signal);
      await this.#initialize(visit);
      return this;
    } catch (error) {
      void this.close();
      throw error;
    }
  }

  async request(visit: Visit, { method, params, spend }: LinkRequest): Promise<RpcAnswer> {
    const { visitor, signal } = visit;
    if (this.#closed.signal.aborted) throw new NotUnderstood('has ended the session');
    this.#session.visitor = visitor;
    const mayBeAsked = method === TOOL_CALL && this.#takesQuestions(visit);
    if (mayBeAsked && this.#session.address.sessionId) await this.#stream.openForQuestions();

    using pending = this.#switchboard.expect(visit, method);
    using _silence = this.#watchSilence(pending);
    const { id, answer } = pending;
    const message = { id, method, params: withOwnProgressToken(params, id) };
    this.#post(message, pending, spend).catch(answer.reject);
    try {
      return await unlessAborted(answer.promise, signal);
    } catch (error) {
      if (isCanceled(signal)) await this.#cancel(visitor, id);
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#closed.abort();
    if (!this.#session.address.sessionId) return;
    using limit = deadline(FAREWELL_SECONDS);
    const request = { ...within(this.#session), method: 'DELETE', signal: limit.signal } as const;
    // If this fails, the server forgets the session in its own time.
    using _reply = await this.#proxies.send(request).catch(() => undefined);
  }

  async #initialize(visit: Visit): Promise<void> {
    const params = {
      protocolVersion: LAST_SESSION_VERSION,
      capabilities: capabilitiesOf(this.#takesQuestions(visit) ? visit.abilities : NO_ABILITIES),
      clientInfo: IMPLEMENTATION,
    };
    const answer = await this.request(visit, { method: 'initialize', params });
    const offered = 'result' in answer ? answer.result.protocolVersion : undefined;
    const version = SESSION_VERSIONS.find((known) => known === offered);
    if (!version) throw new NotUnderstood('did not begin a session in a known version of MCP');

    this.#session.address.version = version;
    await postInSession(this.#proxies, this.#session, { method: 'notifications/initialized' });
  }

  /** A client of 2026-07-28 answers by calling again, perhaps at a replica without this session. */
  #takesQuestions({ era, abilities }: Visit): boolean {
    return era === this.era && abilities !== NO_ABILITIES;
  }

  async #post(message: JsonObject, pending: Pending, spend: LinkRequest['spend']): Promise<void> {
    const { visitor, signal } = pending.visit;
    const request = { ...within({ ...this.#session, visitor }), signal };
    let reply = await this.#proxies.send({ ...request, method: 'POST', message, spend });
    if (pending.method === 'initialize') {
      this.#session.address.sessionId = reply.headers[SESSION_HEADER]?.toString();
    }

    // A server may end the stream early, and have the client come back for the rest.
    const place: Place = { retryMs: RETRY_MS.usual };
    for (let resumptions = 0; ; resumptions++) {
      await this.#readAnswer(reply, pending, place);
      if (pending.isAnswered || (this.#isOverSse && reply.status < 300)) return;
      if (resumptions > 0 && reply.status >= 300) throw brokeOff();
      if (!place.lastEventId || resumptions === MAX_RESUMPTIONS) throw unanswered(reply.status);

      await sleep(Math.min(place.retryMs, RETRY_MS.most), undefined, { signal });
      const headers = { ...within(this.#session).headers, 'last-event-id': place.lastEventId };
      reply = await this.#proxies.send({ ...request, method: 'GET', headers });
    }
  }

  async #readAnswer(reply: InnerReply, pending: Pending, place: Place): Promise<void> {
    using _reply = reply;
    // Whatever the body says, the session has ended. Many servers say 400 where 404 is due.
    if (reply.status === 400 || reply.status === 404) return;
    for await (const frame of reply.frames) {
      place.lastEventId = frame.id ?? place.lastEventId;
      place.retryMs = frame.retryMs ?? place.retryMs;
      for (const message of messagesIn(frame)) await this.#switchboard.take(message, pending);
      if (pending.isAnswered) return;
    }
  }

  async #cancel(visitor: Visitor, requestId: number): Promise<void> {
    const message = { method: 'notifications/cancelled', params: { requestId } };
    // A failure is in the proxy's call log, and the caller no longer listens.
    const session = { ...this.#session, visitor };
    await postInSession(this.#proxies, session, message).catch(() => undefined);
  }

  /** In HTTP+SSE the stream is the session: it says where to post, and carries every answer. */
  async #listenForAnswers(): Promise<void> {
    const { address, ended } = await this.#stream.openForAnswers();
    this.#session.address.endpoint = address;
    void ended.then((error) => {
      this.#closed.abort();
      this.#switchboard.failAll(error);
    });
  }

  /** The proxy times a request's own stream, which in HTTP+SSE it does not have. */
  #watchSilence(pending: Pending): Disposable | undefined {
    if (!this.#isOverSse) return undefined;
    const seconds = this.#session.proxy.timeoutSeconds;
    pending.silence = setTimeout(() => pending.answer.reject(timedOut(seconds)), seconds * 1000);
    return pending.silence;
  }
}

/** How far a stream has been read, and how long its server wants to be left before it goes on. */
interface Place {
  lastEventId?: string;
  retryMs: number;
}
