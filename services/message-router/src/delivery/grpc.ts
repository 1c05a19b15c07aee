import * as grpc from '@grpc/grpc-js';
import { asIs } from '@waypost/runtime/grpc/definition';
import type { OutboundClient } from '@waypost/runtime/outbound/client';
import { upstreamFailure } from '@waypost/runtime/outbound/failure';
import { readExtensions } from '@waypost/wire/a2a/dialects';
import { A2aError } from '@waypost/wire/a2a/errors';
import { isStreaming } from '@waypost/wire/a2a/methods';
import { WaypostError } from '@waypost/wire/errors';
import { LRUCache } from 'lru-cache';

import { onAbort } from '../concurrency/jobs.ts';
import type { Outcome, Reply } from '../hub/call.ts';
import { type GrpcCodec, grpcCodec } from '../protocols/a2a/grpc/codec.ts';
import { readGrpcError } from '../protocols/a2a/grpc/errors.ts';
import { credentialRefused, invalidReply, RequestRejectedError } from './failures.ts';
import { type Dispatch, paramsFor, readResult, type Transport } from './transport.ts';

const MAX_CHANNELS = 1000;
/** Then the name is resolved and checked again. Calls in progress finish on the old channel. */
const CHANNEL_AGE_MS = 60_000;
const CONNECT_TIMEOUT_MS = 5000;

/** The gRPC binding. */
export class GrpcTransport implements Transport, Disposable {
  readonly #outbound: OutboundClient;
  readonly #maxBytes: number;
  readonly #channels = new LRUCache<string, grpc.Client, URL>({
    max: MAX_CHANNELS,
    ttl: CHANNEL_AGE_MS,
    ignoreFetchAbort: true,
    fetchMethod: (_origin, _stale, { context: url }) => this.#connect(url),
    // A little later, because a caller may have been handed the channel and not used it yet.
    dispose: (client) => void setTimeout(() => client.close(), CONNECT_TIMEOUT_MS).unref(),
  });

  constructor(outbound: OutboundClient, maxBytes: number) {
    this.#outbound = outbound;
    this.#maxBytes = maxBytes;
  }

  async send(dispatch: Dispatch): Promise<Reply> {
    const { endpoint, call, headers, signal } = dispatch;
    const { operation } = call.request;
    const codec = grpcCodec(endpoint.version, operation);
    const request = codec.encodeRequest(paramsFor(dispatch));
    const metadata = toMetadata(headers);
    const client = await this.#channelTo(endpoint.url);
    signal.throwIfAborted();

    // On the wire, a unary call is a stream of one message.
    const stream = client.makeServerStreamRequest(codec.path, asIs, asIs, request, metadata);
    let extensions: string | undefined;
    stream.on(
      'metadata',
      (received: grpc.Metadata) => (extensions = readExtensions(received.getMap())),
    );

    const outcomes = readOutcomes(stream, codec, dispatch);
    // Until the first message, it is not known whether the call has failed.
    const first = await outcomes.next();
    if (first.done) throw invalidReply('reply');
    if (isStreaming(operation)) return { extensions, stream: startingWith(first.value, outcomes) };

    await outcomes.next();
    await outcomes.return(undefined);
    return { extensions, outcome: first.value };
  }

  [Symbol.dispose](): void {
    for (const client of this.#channels.values()) client.close();
  }

  /** A channel that is connected, so that a failure to connect is never mistaken for a lost call. */
  async #channelTo(url: URL): Promise<grpc.Client> {
    const state = this.#channels.peek(url.origin)?.getChannel().getConnectivityState(false);
    if (state !== undefined && state !== grpc.connectivityState.READY)
      this.#channels.delete(url.origin);
    return this.#channels.forceFetch(url.origin, { context: url });
  }

  /** grpc-js is given the address that the guard checked, and the name only to verify. */
  async #connect(url: URL): Promise<grpc.Client> {
    const address = await this.#outbound.reachableAddress(url).catch((error: unknown) => {
      throw upstreamFailure(error, 'The agent');
    });
    const isSecure = url.protocol === 'https:';
    // The agent's own card chose plain text, as an http:// URL does.
    const credentials = isSecure ? grpc.credentials.createSsl() : grpc.credentials.createInsecure();
    const client = new grpc.Client(address, credentials, {
      'grpc.default_authority': url.host,
      ...(isSecure && { 'grpc.ssl_target_name_override': url.hostname }),
      'grpc.max_receive_message_length': this.#maxBytes,
      'grpc.use_local_subchannel_pool': 1,
      'grpc.enable_retries': 0,
      'grpc.enable_http_proxy': 0,
      'grpc.enable_channelz': 0,
    });

    const cause = await new Promise((resolve) =>
      client.waitForReady(Date.now() + CONNECT_TIMEOUT_MS, resolve),
    );
    if (!cause) return client;
    client.close();
    const message = 'The agent is unreachable: it did not complete a gRPC handshake';
    throw new WaypostError('UPSTREAM_UNREACHABLE', message, { cause });
  }
}

/** HTTP allows more in a header than gRPC does. */
function toMetadata(headers: Record<string, string>): grpc.Metadata {
  const metadata = new grpc.Metadata();
  for (const [name, value] of Object.entries(headers)) {
    try {
      metadata.set(name, value);
    } catch {
      // Without the cause, which quotes the value.
      const message = `The ${name} header must be printable ASCII for an agent that speaks gRPC`;
      throw new A2aError('INVALID_PARAMS', message);
    }
  }
  return metadata;
}

async function* readOutcomes(
  stream: grpc.ClientReadableStream<Buffer>,
  codec: GrpcCodec,
  { endpoint, call, timeoutMs, signal }: Dispatch,
): AsyncGenerator<Outcome, undefined> {
  // Noted and thrown last, because the stream would drop the messages that came before it.
  let failure: unknown;
  stream.on('error', (error: grpc.ServiceError) => (failure ??= toFailure(error)));
  const giveUp = () => {
    failure ??= new WaypostError('UPSTREAM_TIMEOUT', 'The agent did not answer in time');
    stream.cancel();
  };
  using _abort = onAbort(signal, () => stream.cancel());

  try {
    for (;;) {
      const silence = setTimeout(giveUp, timeoutMs);
      const bytes = await nextMessage(stream).finally(() => clearTimeout(silence));
      if (!bytes) break;
      yield { result: readResult(endpoint, call.request.operation, decode(codec, bytes)) };
    }
  } finally {
    stream.cancel();
  }
  if (failure) throw failure as Error;
}

async function nextMessage(stream: grpc.ClientReadableStream<Buffer>): Promise<Buffer | undefined> {
  for (;;) {
    const bytes = stream.read() as Buffer | null;
    if (bytes || stream.readableEnded) return bytes ?? undefined;
    await new Promise<void>((resolve) => {
      const wake = () => resolve(void stream.off('readable', wake).off('end', wake));
      stream.on('readable', wake).on('end', wake);
    });
  }
}

async function* startingWith(
  first: Outcome,
  rest: AsyncGenerator<Outcome>,
): AsyncIterable<Outcome> {
  try {
    yield first;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

function decode(codec: GrpcCodec, bytes: Buffer): unknown {
  try {
    return codec.decodeResponse(bytes);
  } catch (cause) {
    throw invalidReply('message', cause);
  }
}

function toFailure(error: grpc.ServiceError): WaypostError {
  const name = grpc.status[error.code];
  switch (error.code) {
    case grpc.status.UNAUTHENTICATED:
    case grpc.status.PERMISSION_DENIED:
      return credentialRefused(name);
    case grpc.status.RESOURCE_EXHAUSTED:
      return new RequestRejectedError(
        'UPSTREAM_ERROR',
        `The call was too much for the agent (${name})`,
      );
    // grpc-js words these itself, and names the agent's address.
    case grpc.status.UNAVAILABLE:
    case grpc.status.CANCELLED:
    case grpc.status.DEADLINE_EXCEEDED:
      return new WaypostError('UPSTREAM_ERROR', `The agent broke off its reply (${name})`, {
        cause: error,
      });
    default:
      return readGrpcError(error);
  }
}
