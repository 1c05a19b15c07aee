// Passes an upstream's reply to the caller. What no reader changes goes byte for byte.
import type { OutgoingHttpHeaders } from 'node:http';

import { present } from '@waypost/runtime/grpc/definition';
import { discard } from '@waypost/runtime/outbound/client';
import { upstreamFailure } from '@waypost/runtime/outbound/failure';
import { readLimited } from '@waypost/runtime/read-limited';
import { REDACTED } from '@waypost/runtime/redaction';
import { WaypostError } from '@waypost/wire/errors';
import { isJsonObject, parseIfJson } from '@waypost/wire/json';
import { formatData, SseFrame, SseSplitter } from '@waypost/wire/sse';

import { UPSTREAM, type UpstreamReply, urlAt } from '../../delivery/proxy-client.ts';
import { isJsonType } from '../../http/read-body.ts';
import { EVENT_STREAM, STREAM_HEADERS } from '../../http/responder.ts';
import type { Call } from '../../pipeline/call.ts';
import type { Proxy } from '../../views/views.ts';
import { headersForCaller, INERT_CONTENT } from './headers.ts';
import type { ProxyRequest } from './request.ts';

const TEXTUAL = /^text\/|json|xml|^$/i;

/** What a protocol does with a reply on its way. */
export interface ReplyReader {
  /** Whether a body that is neither JSON nor events must be read all the same. */
  reads(contentType: string): boolean;
  /** Returns the very text if it changes nothing. */
  document(text: string): Promise<string> | string;
  /** Takes the frames that have come, and returns those that may go on. */
  frames(frames: SseFrame[]): SseFrame[] | Promise<SseFrame[]>;
  /** The frames that it still holds when the stream has ended. */
  end(): SseFrame[];
  /** The event that a document becomes if a heartbeat has begun a stream already. */
  eventFor(status: number): string;
}

export interface Relaying {
  call: Call;
  proxy: Proxy;
  request: ProxyRequest;
  reader: ReplyReader;
  /** For a document, or for one event. */
  maxBytes: number;
}

export async function relay(reply: UpstreamReply, relaying: Relaying): Promise<number> {
  const { call, reader } = relaying;
  const type = String(reply.headers['content-type'] ?? '').toLowerCase();
  const { secrets } = reply;
  call.outcome.response_bytes = 0;

  let isRead = false;
  try {
    requireDecoded(reply);
    const headers = {
      ...headersForCaller(reply.headers, [...secrets, reply.url.host]),
      ...location(reply, relaying),
      ...call.headers,
      // On JSON too: a browser takes `application/json;a=b, text/html` for a page.
      ...INERT_CONTENT,
    };
    const passing = { ...reply, headers };
    if (relaying.request.method === 'HEAD') await relayBytes(withLength(passing, reply), relaying);
    else if (type.startsWith(EVENT_STREAM)) await relayEvents(passing, relaying);
    else if (isJsonType(type)) await relayDocument(passing, relaying);
    else {
      // Text of a known length is no stream, so it can be searched for the secrets.
      const mayQuote =
        reply.status >= 300 ||
        (isTextual(type) && Number(reply.headers['content-length']) <= relaying.maxBytes);
      const isWhole = mayQuote || reader.reads(type) || relaying.request.responder.hasBegun;
      await (isWhole ? relayDocument(passing, relaying) : relayBytes(passing, relaying));
    }
    isRead = true;
    return reply.status;
  } finally {
    if (!isRead) discard(reply);
  }
}

type Passing = Omit<UpstreamReply, 'headers'> & { headers: OutgoingHttpHeaders };

async function relayDocument(reply: Passing, { call, request, reader, maxBytes }: Relaying) {
  const { responder } = request;
  const bytes = await readLimited(reply.body, maxBytes).catch(brokeOff);
  if (!bytes) throw tooLarge('a reply', maxBytes);
  call.outcome.response_bytes = bytes.length;

  const given = bytes.toString();
  const text = given === '' ? '' : await reader.document(withoutSecrets(given, reply.secrets));
  if (responder.hasBegun) {
    // A client would take anything else for the end of the stream, or for a fault of its own.
    const isEvent =
      isJsonObject(parseIfJson(text)) && (reply.status < 400 || text.includes('"error"'));
    if (!isEvent)
      throw new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} answered with status ${reply.status}`);
    responder.end(`event: ${reader.eventFor(reply.status)}\n${formatData(text)}`);
  } else if (text === given) {
    responder.answer(reply.status, reply.headers, bytes);
  } else {
    responder.answer(reply.status, withoutDigests(reply.headers), text);
  }
}

async function relayEvents(reply: Passing, { call, request, reader, maxBytes }: Relaying) {
  const { responder } = request;
  const { 'content-type': _type, ...unbuffered } = STREAM_HEADERS;
  responder.begin(reply.status, { ...withoutDigests(reply.headers), ...unbuffered });
  responder.keepAlive({});

  const send = async (frames: SseFrame[]) => {
    if (frames.length > 0) await responder.write(Buffer.concat(frames.map(({ bytes }) => bytes)));
  };
  const read = (frames: SseFrame[]) =>
    reader.frames(frames.map((frame) => frameWithoutSecrets(frame, reply.secrets)));

  const splitter = new SseSplitter();
  for await (const chunk of chunksOf(reply, call)) {
    await send(await read(splitter.push(chunk)));
    if (splitter.pendingBytes > maxBytes) throw tooLarge('an event', maxBytes);
  }
  await send([...(await read(splitter.end())), ...reader.end()]);
  responder.end();
}

async function relayBytes(reply: Passing, { call, request: { responder } }: Relaying) {
  responder.begin(reply.status, reply.headers);
  try {
    for await (const chunk of chunksOf(reply, call)) await responder.write(chunk);
  } catch (error) {
    // There is no way to write an error into such a body.
    responder.breakOff();
    throw error;
  }
  responder.end();
}

async function* chunksOf({ body }: Passing, { outcome }: Call): AsyncIterable<Buffer> {
  let bytes = 0;
  try {
    for await (const chunk of body as AsyncIterable<Buffer>) {
      outcome.response_bytes = bytes += chunk.length;
      yield chunk;
    }
  } catch (error) {
    brokeOff(error);
  }
}

/** An address is passed on only as one that leads through the proxy. */
function location({ status, headers, url }: UpstreamReply, { proxy, request }: Relaying) {
  if (typeof headers.location !== 'string') return undefined;
  const to = URL.parse(headers.location, url.href);
  const home = urlAt(present(proxy.upstreams[0]), '', '');
  const root = home.pathname.replace(/\/+$/, '');
  const rest = to?.pathname.slice(root.length) ?? '';

  if (to?.origin === home.origin && to.pathname.startsWith(root) && /^\/[^/]/.test(rest)) {
    for (const name of home.searchParams.keys()) to.searchParams.delete(name);
    return { location: request.base + rest + to.search };
  }
  if (status < 300 || status >= 400) return undefined;
  const message = `${UPSTREAM} redirects (${status}) to an address that the proxy does not cover`;
  throw new WaypostError('UPSTREAM_ERROR', `${message}; correct the proxy's target`);
}

function withLength(passing: Passing, { headers }: UpstreamReply): Passing {
  const length = headers['content-length'];
  return length
    ? { ...passing, headers: { ...passing.headers, 'content-length': String(length) } }
    : passing;
}

export function isTextual(contentType: unknown): boolean {
  return TEXTUAL.test(typeof contentType === 'string' ? contentType : '');
}

function requireDecoded({ headers }: UpstreamReply): void {
  const encoding = headers['content-encoding'] ?? 'identity';
  if (encoding === 'identity') return;
  throw new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} used an unknown Content-Encoding`);
}

function withoutSecrets(text: string, secrets: string[]): string {
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, REDACTED), text);
}

function frameWithoutSecrets(frame: SseFrame, secrets: string[]): SseFrame {
  const { bytes } = frame;
  if (!secrets.some((secret) => bytes.includes(secret))) return frame;
  return new SseFrame(Buffer.from(withoutSecrets(bytes.toString(), secrets)));
}

/** These describe the bytes that the upstream sent. */
function withoutDigests(headers: OutgoingHttpHeaders): OutgoingHttpHeaders {
  const { etag: _etag, digest: _digest, 'content-digest': _content, ...others } = headers;
  return others;
}

function brokeOff(error: unknown): never {
  throw upstreamFailure(error, UPSTREAM);
}

export function tooLarge(what: string, maxBytes: number): WaypostError {
  return new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} sent ${what} over ${maxBytes} bytes`);
}
