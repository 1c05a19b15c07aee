import { getHeapStatistics } from 'node:v8';

import { withinHeap } from '@waypost/wire/heap-share';
import { isJsonObject } from '@waypost/wire/json';
import { textOrNone } from '@waypost/wire/text';
import { EventSourceParserStream, ParseError } from 'eventsource-parser/stream';

import { GatewayError } from './error.ts';
import { objectIn } from './json.ts';
import { readAtMost } from './transport/http.ts';

/** The most that a gateway can be set to pass on. */
export const LARGEST_RESPONSE_BYTES = 256 * 1024 * 1024;
const MAX_RESPONSE_BYTES = withinHeap(LARGEST_RESPONSE_BYTES, getHeapStatistics());

export async function textOf({ body }: Response): Promise<string> {
  const bytes = body ? await readAtMost(body, MAX_RESPONSE_BYTES) : Buffer.alloc(0);
  if (!bytes) throw tooLarge();
  return bytes.toString();
}

/** Returns the result of a JSON-RPC response, or throws its error. */
export function resultOf(text: string, response: Response): unknown {
  const { jsonrpc, result, error } = objectIn(text);
  if (jsonrpc === undefined) throw notFromGateway(response);
  if (!error) return result;
  if (!isJsonObject(error) || typeof error.message !== 'string') throw notFromGateway(response);

  const retryAfter = response.headers.get('retry-after');
  const retryAfterSeconds = retryAfter ? Number(retryAfter) : undefined;
  // The `agents/` methods give a title, and the details as text.
  if (typeof error.data === 'string') {
    throw new GatewayError(
      error.message.toUpperCase().replaceAll(' ', '_'),
      error.data,
      retryAfterSeconds,
    );
  }
  const info: unknown = Array.isArray(error.data) && error.data[0];
  const reason = isJsonObject(info) ? textOrNone(info.reason) : undefined;
  throw new GatewayError(reason ?? 'AGENT_ERROR', error.message, retryAfterSeconds);
}

/** Yields the result of each event of a stream, with the event's id. */
export async function* resultsOf(
  response: Response,
): AsyncGenerator<{ result: unknown; id?: string }> {
  if (!response.body || !response.headers.get('content-type')?.startsWith('text/event-stream')) {
    yield { result: resultOf(await textOf(response), response) };
    return;
  }
  const events = response.body
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream({ maxBufferSize: MAX_RESPONSE_BYTES }));
  try {
    for await (const { data, id } of events) yield { result: resultOf(data, response), id };
  } catch (error) {
    throw error instanceof ParseError ? tooLarge() : error;
  }
}

function tooLarge(): GatewayError {
  return new GatewayError('BAD_RESPONSE', `The reply is over ${MAX_RESPONSE_BYTES} bytes`);
}

function notFromGateway({ status }: Response): GatewayError {
  return new GatewayError(
    status >= 500 ? 'UNAVAILABLE' : 'BAD_RESPONSE',
    `The address answered HTTP ${status}, but not as a Waypost gateway does`,
  );
}
