import type { Readable } from 'node:stream';

import { createParser } from 'eventsource-parser';

import { GatewayError } from '../error.ts';
import { objectIn } from '../json.ts';
import { type Headers, open, receive } from '../transport/http.ts';
import { refusalIn } from '../transport/refusals.ts';
import type { RoarEvent, RoarEventFilter } from './types.ts';

const MAX_EVENT_LENGTH = 1024 * 1024;

export function queryOf(members: Record<string, string | number | undefined>): URLSearchParams {
  const given = Object.entries(members).filter(([, value]) => value !== undefined);
  return new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]));
}

/** Resolves once the gateway is listening, so that no later event is missed. */
export async function openEvents(
  url: string,
  headers: Headers,
  { sessionId, type, source, signal = new AbortController().signal }: RoarEventFilter,
): Promise<AsyncIterable<RoarEvent>> {
  const query = queryOf({ session_id: sessionId, event_type: type, source });
  const response = await open(`${url}/roar/events?${query.toString()}`, { headers, signal });
  if (!response.headers['content-type']?.startsWith('text/event-stream')) {
    const received = await receive(response);
    throw refusalIn(objectIn(received.text), received);
  }
  const events = eventsIn(response, signal);
  // The first one says only that the stream is open.
  await events.next();
  return events;
}

export async function* eventsIn(
  response: Readable,
  signal: AbortSignal,
): AsyncGenerator<RoarEvent> {
  const ready: string[] = [];
  const parser = createParser({
    maxBufferSize: MAX_EVENT_LENGTH,
    onEvent: ({ data }) => ready.push(data),
    onError({ type }) {
      if (type !== 'max-buffer-size-exceeded') return;
      throw new GatewayError('BAD_RESPONSE', `An event is over ${MAX_EVENT_LENGTH} characters`);
    },
  });
  try {
    for await (const text of response.setEncoding('utf8') as AsyncIterable<string>) {
      parser.feed(text);
      for (const data of ready.splice(0)) yield readEvent(data);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

function readEvent(data: string): RoarEvent {
  try {
    return JSON.parse(data) as RoarEvent;
  } catch {
    throw new GatewayError('BAD_RESPONSE', 'An event is not JSON');
  }
}
