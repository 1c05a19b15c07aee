// A script that posts one request and reads JSON says nothing of what it accepts. A server would
// refuse it for that, or answer with a stream that it cannot read.
import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';

import { discard } from '@waypost/runtime/outbound/client';
import { upstreamFailure } from '@waypost/runtime/outbound/failure';
import { WaypostError } from '@waypost/wire/errors';
import { isJsonObject, parseIfJson } from '@waypost/wire/json';
import { type SseFrame, SseSplitter } from '@waypost/wire/sse';

import { UPSTREAM, type UpstreamReply } from '../../delivery/proxy-client.ts';
import { EVENT_STREAM } from '../../http/responder.ts';
import { tooLarge } from '../proxy/relay.ts';

export const ACCEPTS_BOTH = { accept: `application/json, ${EVENT_STREAM}` };

export function namesNoMediaType({ accept = '*/*' }: IncomingHttpHeaders): boolean {
  return accept === '*/*';
}

/** The answer in a stream, as if it had come alone. What came before it is dropped. */
export async function asPlainAnswer(
  reply: UpstreamReply,
  maxBytes: number,
): Promise<UpstreamReply> {
  const type = String(reply.headers['content-type']).toLowerCase();
  if (!type.startsWith(EVENT_STREAM)) return reply;
  try {
    const body = Readable.from([Buffer.from(await answerIn(reply.body, maxBytes))]);
    return { ...reply, headers: { ...reply.headers, 'content-type': 'application/json' }, body };
  } catch (error) {
    throw upstreamFailure(error, UPSTREAM);
  } finally {
    discard(reply);
  }
}

async function answerIn(stream: AsyncIterable<Buffer>, maxBytes: number): Promise<string> {
  for await (const { data = '' } of framesIn(stream, maxBytes)) {
    const message = parseIfJson(data);
    if (isJsonObject(message) && !('method' in message)) return data;
  }
  throw new WaypostError('UPSTREAM_ERROR', `${UPSTREAM} ended its stream without an answer`);
}

async function* framesIn(stream: AsyncIterable<Buffer>, maxBytes: number): AsyncIterable<SseFrame> {
  const splitter = new SseSplitter();
  for await (const chunk of stream) {
    yield* splitter.push(chunk);
    if (splitter.pendingBytes > maxBytes) throw tooLarge('an event', maxBytes);
  }
  yield* splitter.end();
}
